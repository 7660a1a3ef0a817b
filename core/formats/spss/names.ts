import { fitBytes } from '../labelled/fit-text.ts';
import type { NameRules } from '../labelled/names.ts';

const NAME_BYTES = 64;
const LABEL_BYTES = 255;

export const SPSS_NAMES: NameRules = {
  illegal: /[^\p{L}\p{M}\p{Nd}\p{Sc}._#@]+/u,
  // A name that begins with # or $ is a scratch or system variable.
  start: /^[\p{L}@]/u,
  reserved: /^(all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with)$/i,
  key: (name) => name.toUpperCase().toLowerCase(),
  cut: (name, room) => fitBytes(name, NAME_BYTES - room),
  label: (text) => fitBytes(text, LABEL_BYTES),
};
