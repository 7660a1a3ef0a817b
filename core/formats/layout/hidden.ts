import type { Plan } from '../plan.ts';

const LABELS = { hiddenRows: 'Hidden rows', hiddenColumns: 'Hidden columns' };
const CODES = { hiddenRows: 'hidden-rows', hiddenColumns: 'hidden-columns' };
const CHOICES = [
  { value: 'read', label: 'Read them' },
  { value: 'skip', label: 'Leave them out' },
];

/** Points out hidden rows or columns, and says whether the steward wants them left out. */
export function skipsHidden(option: keyof typeof LABELS, which: string, plan: Plan): boolean {
  const value = plan.firm[option] ?? 'read';
  plan.guess({ option, label: LABELS[option], value, choices: CHOICES });
  const fate = value === 'read' ? 'read like the rest' : 'left out';
  plan.warn(CODES[option], `Hidden in the spreadsheet, and ${fate}: ${which}.`);
  return value === 'skip';
}
