import { shareOf } from './facts.ts';
import { anyOf, plain, wholeWords } from './words.ts';

/** Common given names and surnames. A column of names holds enough of them to be known by. */
const COMMON_NAMES = new Set(
  `adam agnieszka ahmed alan albert alberto alessandro alex alexander ali alice amanda amy ana anders
  andrea andreas andrew andrzej angela ann anna anne anthony antonio antti arthur ashley barbara ben
  benjamin betty brian bruno camille carlos carmen carol catherine charles charlotte chiara chloe
  chris christian christine christopher claire claudia cristina daniel david deborah diana donald
  donna dorothy edward elena elisabeth elizabeth emily emma eric erik eva fatima felix fernando
  francesca francesco francisco francois frank gary george giovanni giulia giuseppe grace hanna
  hannah hans harry heinz helen helena henry hugo ingrid isabel isabelle jack jacob jacques james
  jan jane jason javier jean jeffrey jennifer jens jessica joan joao johan johanna johannes john
  jonas jonathan jorge jose joseph joshua juan juha julia julie jurgen karen karin karl katarzyna
  katharina kenneth kevin kimberly klaus krzysztof lars laura lea lena leo leon liam linda lisa
  louise luca lucas lucia lucy luis lukas manuel marco margaret maria marie mario mark marta martin
  mary matteo matthew matti melissa michael michel michelle miguel mikko mohamed mohammed monika
  muhammad nancy nathalie nicholas nicolas nicole noah oliver olivia pablo paolo patricia patrick
  paul paula pedro peter petra philippe pierre pieter piotr rachel rebecca richard robert roberto
  ronald rosa ruth ryan sabine sam samuel sandra sara sarah scott sharon simon sofia sophia sophie
  stefan stephanie stephen steven susan susanne sven thomas timothy tom tomasz ursula william wolfgang
  anderson andersson bakker becker bernard bianchi brown clark davies davis dubois durand evans
  fernandez ferrari ferreira fischer garcia gonzalez hansen harris hernandez hoffmann jansen jensen
  johansson johnson jones karlsson khan korhonen kowalski lee lewis lopez martinez meyer miller moore
  moreau muller nguyen nielsen nowak olsen patel pereira perez roberts robinson rodriguez rossi russo
  sanchez santos schmidt schneider silva smith taylor thompson virtanen visser wagner walker wang
  weber williams wilson wright`.split(/\s+/),
);

const LEAST_COMMON_SHARE = 0.25;
/** Lower, since a label that is nothing but a name is seldom a place or a product. */
const LEAST_BARE_SHARE = 0.04;
const NAME_SHAPE = /^\p{L}[\p{L}'’.-]*(?:,? \p{L}[\p{L}'’.-]*){0,4}$/u;
const FULL_NAME_SHAPE = /^\p{Lu}[\p{L}'’.-]*(?:,? \p{L}[\p{L}'’.-]*){0,2},? \p{Lu}[\p{L}'’.-]+$/u;
const NAMED_AFTER_SOMEONE = wholeWords(
  anyOf('st sainte? sankt san santa santo sao hospital clinic school college county street'),
);
const TITLED = /\b(?:Mrs?|Ms|Miss|Dr|Prof|Herr|Frau|Mme|Sra?)\.? \p{Lu}/u;

export function holdsPersonNames(labels: readonly string[]): boolean {
  const common = labels.filter(isCommonName).length;
  if (common >= 3 && common >= LEAST_COMMON_SHARE * labels.length) return true;
  const bare = labels.filter((label) => COMMON_NAMES.has(plain(label))).length;
  if (bare >= 5 && bare >= LEAST_BARE_SHARE * labels.length) return true;
  return shareOf(labels, (label) => TITLED.test(label)) >= 0.5;
}

/** True of "Sales Manager" too, so it counts only beside a column name that suggests people. */
export function isShapedLikeFullName(label: string): boolean {
  return FULL_NAME_SHAPE.test(label);
}

/** What a column such as "Provider" or "Referred by" holds where it holds kinds, and not people. */
const PLAIN_ANSWERS = wholeWords(
  anyOf(`yes no none other unknown self family friends? private public nhs hospital clinic school centre center team service*
    department agency online phone post mail email internal external senior junior general specialist doctor nurse gp
    consultant manager teacher mother father parent partner spouse good poor fair very satisfied agree disagree
    always never often sometimes rarely male female ja nein oui non si`),
);
const ANY_NAME_SHAPE = /^\p{L}[\p{L}\p{M}'’._-]*(?:,? [\p{L}(][\p{L}\p{M}'’.)-]*){0,5}\d{0,3}$/u;

/** True of a name in any script, a login or initials. */
export function mayBeName(label: string): boolean {
  return ANY_NAME_SHAPE.test(label) && (TITLED.test(label) || !PLAIN_ANSWERS.test(plain(label)));
}

function isCommonName(label: string): boolean {
  if (!NAME_SHAPE.test(label) || NAMED_AFTER_SOMEONE.test(plain(label))) return false;
  const words = plain(label).split(/[ ,-]+/);
  return words.some((word) => COMMON_NAMES.has(word));
}
