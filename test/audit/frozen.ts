import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Files as version 1.0.0 wrote them, about invented people. They must never be written again. */
export const frozenPath = (name) => fileURLToPath(new URL(`version-1/${name}`, import.meta.url));

export const FROZEN_TEXT = readFileSync(frozenPath('record.json'), 'utf8');

export const frozenRecord = () => JSON.parse(FROZEN_TEXT);
