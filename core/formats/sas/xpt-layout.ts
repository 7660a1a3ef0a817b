/** A transport file is made of cards of 80 bytes, and pads each of its parts with spaces to fill one. */
export const CARD = 80;
export const SPACE = 0x20;
/** The description of a variable. VAX/VMS leaves out its last 4 bytes. */
export const NAMESTR_BYTES = 140;

/** The titles of each version's header cards. */
export const TITLES = {
  5: {
    library: 'LIBRARY',
    member: 'MEMBER',
    descriptor: 'DSCRPTR',
    variables: 'NAMESTR',
    rows: 'OBS',
  },
  8: {
    library: 'LIBV8',
    member: 'MEMBV8',
    descriptor: 'DSCPTV8',
    variables: 'NAMSTV8',
    rows: 'OBSV8',
  },
} as const;

/** Version 8's parts for labels, and for labels and formats, that are too long for a namestr. */
export const LONG_TEXTS = { labels: 'LABELV8', formats: 'LABELV9' };

/** The fields of a namestr, and the longest string of version 5. */
export const BYTES = { name: 8, label: 40, format: 8, longName: 32, string: 200 };

/** Where version 8 counts its rows, if it does, in the header card before them. */
export const ROW_COUNT_DIGITS = 15;

export type XptVersion = keyof typeof TITLES;

export const headerStart = (title: string): string =>
  `HEADER RECORD*******${title.padEnd(8)}HEADER RECORD!!!!!!!`;

export const paddingAfter = (length: number): number => (CARD - (length % CARD)) % CARD;
