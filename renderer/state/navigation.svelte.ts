import type { Remedy } from '../../core/review/finding.ts';
import { messages } from './messages.svelte.ts';

export const STEPS = ['Open', 'Columns', 'Method', 'Review', 'Export'] as const;
export const HELP_TOPICS = ['Basics', 'Variants and modes', 'Checks', 'Limits', 'About'] as const;

export const COLUMN_TABS = [
  'Roles',
  'People',
  'Rules between columns',
  'What the roles mean',
] as const;

export type Step = (typeof STEPS)[number];
type Place = Step | 'History' | 'Verify' | 'Help';
type HelpTopic = (typeof HELP_TOPICS)[number];

class Navigation {
  place = $state<Place>('Open');
  helpTopic = $state<HelpTopic>('Basics');

  columnsTab = $state<(typeof COLUMN_TABS)[number]>('Roles');

  /** The formula that is being edited: its column, and what it starts as if not the recipe's. */
  formula = $state.raw<{ column: string; draft?: string }>();

  /** To where a remedy is applied. */
  goTo(target: NonNullable<Remedy['goTo']>['place'], column?: string): void {
    if (target !== 'People' && target !== 'Rules') return this.go(target);
    this.go('Columns');
    this.columnsTab = target === 'People' ? target : 'Rules between columns';
    if (column !== undefined) this.formula = { column };
  }

  go(place: Place): void {
    this.columnsTab = 'Roles';
    this.formula = undefined;
    this.place = place;
    messages.dismiss();
  }

  help(topic: HelpTopic): void {
    this.helpTopic = topic;
    this.go('Help');
  }
}

export const navigation = new Navigation();
