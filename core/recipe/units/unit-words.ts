import { anyOf, wholeWords } from '../detect/words.ts';

export const HOUSEHOLD = wholeWords(
  anyOf(
    'household* hh* hhold *hid family fam haushalt* menage hogar huishouden hushall famiglia domicilio vivienda dwelling',
  ),
);

/** They have many rows each, and are no person of the table. */
export const NO_PERSON = wholeWords(
  anyOf(`*device* imei sim* machine scanner terminal tablet username class classroom team unit lab batch plate
    enumerator rater coder operator assessor company firm employer practice facility office`),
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

export const SURVEY_WEIGHT = wholeWords(
  anyOf('(?:sampling|sample|survey|design|probability)_weights? pweight pw'),
);

/** People who are alike in sex and age often share one. */
export const ANY_WEIGHT = wholeWords(anyOf('wt* *wgt* *weight*'));
