import { SAS_TAGS } from '../labelled/variable.ts';

/** The character of the ordinary missing value. */
export const POINT = 0x2e;

/** For each of `SAS_TAGS`, the character that a file has for it. */
export const TAG_CHARACTERS = Buffer.from(SAS_TAGS.map((tag) => tag[1].toUpperCase()).join(''));

/** From 1, or 0 for a character that is no special missing value's. */
export const tagOf = (character: number): number => TAG_CHARACTERS.indexOf(character) + 1;
