import { fitCharacters } from '../labelled/fit-text.ts';
import type { NameRules } from '../labelled/names.ts';

const NAME_CHARACTERS = 32;
const LABEL_CHARACTERS = 80;

export const STATA_NAMES: NameRules = {
  illegal: /[^\p{L}\d_]+/u,
  start: /^[\p{L}_]/u,
  reserved:
    /^(_(all|b|coef|cons|n|N|pi|pred|rc|se|skip)|byte|double|float|if|in|int|long|str(\d+|L)|using|with)$/,
  key: (name) => name,
  cut: (name, room) => fitCharacters(name, NAME_CHARACTERS - room),
  label: (text) => fitCharacters(text, LABEL_CHARACTERS),
};
