import { expect, test } from 'vitest';
import { markup } from '../../../core/audit/report/markup.ts';
import { formatValue } from '../../../core/wording/numbers.ts';

test('values are escaped once, however deeply they are nested', () => {
  const items = ['<b>', `"'&`].map((text) => markup`<li title="${text}">${text}</li>`);
  expect(markup`<ul>${items}${false}${undefined}</ul>`.source).toBe(
    '<ul><li title="&#60;b&#62;">&#60;b&#62;</li><li title="&#34;&#39;&#38;">&#34;&#39;&#38;</li></ul>',
  );
});

test('text cannot reverse the sentence around it', () => {
  expect(markup`${'a\u202eb\nc'}`.source).toBe('a\uFFFDb c');
});

test.each([
  [0, 'share', '0%'],
  [0.00002, 'share', '<0.01%'],
  [0.0034, 'share', '0.34%'],
  [0.5126, 'share', '51.3%'],
  [0.9998, 'share', '>99.9%'],
  [1, 'share', '100%'],
  [-0.00001, 'share', '0%'],
  [123456, 'count', '123,456'],
  [123456, 'number', '123,000'],
  [0.51234, 'number', '0.512'],
  [3e-21, 'number', '3.0e-21'],
  [NaN, 'number', '–'],
])('%d as a %s reads %s', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
});
