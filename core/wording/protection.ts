/** From the lightest to the strongest. */
export const PROTECTIONS = ['standard', 'strong', 'strongest'] as const;

export type Protection = (typeof PROTECTIONS)[number];

export const PROTECTION_NAMES: Record<Protection, string> = {
  standard: 'Standard',
  strong: 'Strong',
  strongest: 'Strongest',
};

interface Method {
  readonly mode: string;
  readonly protection?: Protection;
}

/** The setting in force. Only realistic mode has one. */
export function protectionOf({ mode, protection = 'standard' }: Method): Protection | undefined {
  return mode === 'realistic' ? protection : undefined;
}

/** The next setting up, if there is one. */
export function strongerProtection(method: Method): Protection | undefined {
  const level = protectionOf(method);
  return level && PROTECTIONS.at(PROTECTIONS.indexOf(level) + 1);
}
