import { fitBytes } from '../labelled/fit-text.ts';
import type { NameRules } from '../labelled/names.ts';

const NAME_CHARACTERS = 32;
const LABEL_BYTES = 256;

export const SAS_NAMES: NameRules = {
  illegal: /\W+/,
  start: /^[A-Za-z_]/,
  reserved: /^_(ALL|CHARACTER|ERROR|N|NUMERIC)_$/i,
  key: (name) => name.toUpperCase(),
  cut: (name, room) => name.slice(0, NAME_CHARACTERS - room),
  label: (text) => fitBytes(text, LABEL_BYTES),
};
