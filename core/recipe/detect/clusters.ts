import type { Column } from '../../table/table.ts';
import { factsOf, numberFacts, shareOf, textFacts } from './facts.ts';
import { isEvenlyHeld, isNearlyUnique, isThinlyHeld } from './named-identifier.ts';
import { anyOf, phraseOfColumn, phraseOfDescription } from './words.ts';

const CLUSTER = anyOf(`
  school sch class classroom kindergarten college university clinic hospital hosp site cent(?:re|er)
  facility practice surgery pharmacy institution inst care_home nursing_home prison employer firm
  company workplace branch cluster psu primary_sampling_unit ea enumeration_area village vill
  community schule? klinik krankenhaus praxis zentrum ecole hopital etablissement grappe escuela
  escola colegio centro conglomerado upm scuola ospedale ziekenhuis skola skole koulu szkola`);
const CODE = anyOf('id ident identifier key code cod codigo no nr num number nummer numero');
const OWNER = anyOf('study trial health sample sampling survey primary secondary treating gp');

const NAMED_CODE = new RegExp(
  `^(?:${OWNER} )?${CLUSTER} ?${CODE}$|^(?:id|code|cod|codigo) ?(?:of |de |du )?${CLUSTER}$`,
);
const BARE_NAME = new RegExp(`^(?:${OWNER} )?${CLUSTER}$`);
/** The Demographic and Health Surveys number their variables. */
const DHS_CLUSTER = /^[hm]?v0[02]1$/i;

const FEWEST_CLUSTERS = 3;
/** Under a bare name, smaller numbers may be years of school or nights in hospital. */
const LARGEST_COUNT = 25;

/** Whether it holds the codes of schools, clinics or the like, by which each could be looked up. */
export function holdsClusterCodes(column: Column): boolean {
  const facts = factsOf(column);
  if (facts.distinct < FEWEST_CLUSTERS || isNearlyUnique(facts)) return false;
  if (column.type === 'date' || (column.type === 'number' && !numberFacts(column).isWhole))
    return false;
  const phrases = [phraseOfColumn(column), phraseOfDescription(column.description ?? '')];
  if (DHS_CLUSTER.test(column.name) || phrases.some((phrase) => NAMED_CODE.test(phrase)))
    return true;
  if (!phrases.some((phrase) => BARE_NAME.test(phrase))) return false;
  if (!isEvenlyHeld(facts) || isThinlyHeld(facts)) return false;
  return column.type === 'text'
    ? shareOf(textFacts(column).labels, (label) => /\d/.test(label)) > 0.5
    : numberFacts(column).max > LARGEST_COUNT;
}
