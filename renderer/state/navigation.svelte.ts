import { messages } from './messages.svelte.ts';

export const STEPS = ['Open', 'Columns', 'Method', 'Review', 'Export'] as const;
export const HELP_TOPICS = ['Basics', 'Variants and modes', 'Checks', 'Limits', 'About'] as const;

export type Step = (typeof STEPS)[number];
type Place = Step | 'History' | 'Verify' | 'Help';
type HelpTopic = (typeof HELP_TOPICS)[number];

class Navigation {
  place = $state<Place>('Open');
  helpTopic = $state<HelpTopic>('Basics');

  go(place: Place): void {
    this.place = place;
    messages.dismiss();
  }

  help(topic: HelpTopic): void {
    this.helpTopic = topic;
    this.go('Help');
  }
}

export const navigation = new Navigation();
