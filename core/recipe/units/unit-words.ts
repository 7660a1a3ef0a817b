import { anyOf, wholeWords } from '../detect/words.ts';

export const HOUSEHOLD = wholeWords(
  anyOf(
    'household* hh* hhold *hid family fam haushalt* menage hogar huishouden hushall famiglia domicilio vivienda dwelling',
  ),
);

/** They have many rows each, and are no person of the table. */
export const NO_PERSON = wholeWords(
  anyOf(`*device* imei sim* machine scanner terminal tablet username class classroom team unit lab batch plate
    enumerator rater coder operator assessor reports_to company firm employer practice facility office`),
);

export const SEX = wholeWords(
  anyOf('sex* gender female male geschlecht genero geslacht kon kjonn sukupuoli plec sesso'),
);

export const BIRTH = wholeWords(
  anyOf(
    'dob birth* born geb geburt* naissance nacimiento nascimento nascita geboorte* fodelse* syntyma* urodzenia',
  ),
);

/** What a person has once, whatever the number of their rows. */
export const TRAIT = wholeWords(
  SEX.source,
  BIRTH.source,
  anyOf('race* ethnic* black hisp* nationality blood_(?:type|group) educ*'),
);

export const AGE = wholeWords(anyOf('age alter edad idade eta leeftijd alder ika wiek'));

export const AGE_OR_BODY = wholeWords(AGE.source, anyOf('height taille altura *income* salary'));

export const TIME = wholeWords(
  anyOf(`date* datum fecha data day days dia tag jour week weeks month months mes monat mois year years yr ano anno
    annee jahr jaar time* visit* wave round period occasion session cycle quarter welle t`),
);

/** Tells one unit's rows apart, as time does: a study's event or form, or a copy made by imputation. */
export const OCCASION = wholeWords(
  TIME.source,
  anyOf('event repeat_inst* implicate imputation imp'),
);

/** Only an export with several rows a record has these, and its first column is the record's id. */
export const REDCAP_ROW =
  /^(?:redcap (?:event name|repeat instrument)|event name|repeat instrument)$/;
