import { describe, expect, it } from 'vitest';
import { detailsOf, formOf } from '../../renderer/columns/column-form.ts';

const EMPTY = { min: '', max: '', decimals: '', missingCodes: '' };

describe("a column's settings form", () => {
  it('reads numbers, and codes between semicolons', () => {
    const form = { min: ' 0 ', max: '1e3', decimals: '-1', missingCodes: '−99; 999;; 999' };
    expect(detailsOf(form, 'number')).toEqual({
      min: 0,
      max: 1000,
      decimals: -1,
      missingCodes: [-99, 999],
    });
  });

  it('reads dates and times in no time zone', () => {
    expect(detailsOf({ ...EMPTY, min: '08:30', max: '2024-07-01T12:00' }, 'date')).toEqual({
      min: 8.5 * 3_600_000,
      max: Date.UTC(2024, 6, 1, 12),
    });
  });

  it('keeps the codes of a text column as text', () => {
    const { missingCodes } = detailsOf({ ...EMPTY, missingCodes: '007; no, thanks' }, 'text');
    expect(missingCodes).toEqual(['007', 'no, thanks']);
  });

  it.each([
    ['number', { min: '1,5' }, 'not a number'],
    ['number', { max: '1e999' }, 'not a number'],
    ['number', { missingCodes: '-99, 999' }, 'not a number'],
    ['number', { min: '5', max: '4' }, 'above the highest'],
    ['date', { min: '01/02/2024' }, 'not a date'],
    ['date', { max: '2023-02-30' }, 'not a date'],
  ] as const)('refuses for a %s: %o', (type, fields, message) => {
    expect(() => detailsOf({ ...EMPTY, ...fields }, type)).toThrow(message);
  });

  it('gives back the settings that filled it', () => {
    const details = { min: 0, max: Date.UTC(2024, 0, 31, 9, 5), missingCodes: ['1900-01-01'] };
    const form = formOf({ name: 'Born', type: 'date', role: 'date', ...details });
    expect(detailsOf(form, 'date')).toEqual(details);
  });
});
