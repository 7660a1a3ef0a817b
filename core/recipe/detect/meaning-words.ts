import { anyOf, wholeWords } from './words.ts';

export const POSTCODE = wholeWords(
  anyOf(`zip$ zip_codes? post_codes? postal_codes? ^postal$ pin_code plz postleitzahl code_postal
    ^cp$ ^cap$ cep codigo_postal codice_postale postnummer postnr postinumero kod_pocztowy`),
);

const CODE = anyOf('*code cod codigo codice *kod *kode *koodi icd* drg atc snomed cpt ndc fips');
const KIND = anyOf(`
  type typ class category cat group grp band status *gruppe *klasse kategorie groupe categorie
  grupo tipo categoria gruppo groep *ryhma`);
const DIAGNOSIS = anyOf('*diagnos* diagnoosi diag dx');
const OTHER_THING = anyOf(`
  sex gender race ethnicity religion nationality language country state province region district
  county municipality city town village neighbou?rhood tract site centre center hospital clinic
  ward department dept school store branch stratum strata psu cluster occupation job industry
  sector species brand product drug medication medicine treatment procedure disease condition
  cause specialty birthplace qualification course geschlecht bundesland kreis gemeinde stadt ort
  wohnort beruf medikament sexe pays departement commune ville profession medicament sexo pais
  provincia municipio ciudad cidade ocupacion medicamento sesso regione comune citta farmaco
  geslacht gemeente woonplaats beroep kommune? sukupuoli kunta ammatti plec gmina powiat miasto`);
const THING = `(?:${DIAGNOSIS}|${OTHER_THING})`;
const LABEL = anyOf(
  'names? desc* label text title bezeichnung libelle naam main primary secondary',
);

/** Names a set of classes, places or things, of which there may be hundreds. */
export const THINGS = wholeWords(THING, anyOf('icd* drg atc snomed cpt ndc'));

/** Such a set is the name's main word: "drug name" and "income group", but not "clinic notes". */
export const CLASSES = wholeWords(
  `(?:${CODE}|${KIND}|${THING})(?: ?${LABEL})*$`,
  `^(?:${CODE}|${anyOf('type tipo groupe grupo gruppo categorie categoria')})`,
);

/** Makes classes even of a quantity, as in "age group". */
export const ENDS_IN_KIND = wholeWords(`(?:${CODE}|${KIND})$`);

/** These may have decimals, as the ICD-9 code 250.01 has, and need not repeat. */
export const CLINICAL_OR_CODE = wholeWords(CODE, DIAGNOSIS);

/** Classifications whose codes begin with their parent's. */
export const HIERARCHY = wholeWords(
  DIAGNOSIS,
  anyOf(
    'icd* drg atc cpt opcs ops icpc fips isco* soc nace naics sic occupation industry procedure',
  ),
);

/** Years of schooling or a level's code: the values tell which. */
export const SCHOOLING = wholeWords(anyOf('*educ* school schooling'));

/** Body measurements, of which none is zero in a living person. */
export const NEVER_ZERO = wholeWords(
  anyOf(`bmi imc mass weight height waist *pressure bp sbp dbp systolic diastolic pulse heart_rate
    glucose insulin *cholesterol chol triceps skin_thickness creatinine albumin ha?emoglobin
    *gewicht *grosse blutdruck puls poids taille peso altura altezza lengte vikt paino pituus waga`),
);

/** Something counted or measured. */
export const QUANTITY = wholeWords(
  NEVER_ZERO.source,
  '(?:number|no|nr) of',
  '^(?:n|nb|num|number|nombre|numero|no) [a-z]+',
  '^(?:n|number|nombre)$',
  anyOf(`
    age aged years? yrs? months? weeks? days? nights? hours? hrs? minutes? mins? seconds? *time
    times timestamp date duration tenure experience counts? cnt total sum mean avg average
    median quantity qty *size amount amt paid payment premium *income* salary wages? earnings
    pay *tax *taxes price costs? fees? charges? bill balance limit debt savings revenue sales
    profit assets wealth net_worth consumption expend* spend* spent value budget gdp population pop *score* points rating
    rank scale rate ratio percent* pct freq* length width depth distance area volume temp
    temperature dose use usage bytes acid lipid fluid *children *kids siblings births pregnan*
    parity dependents persons people members *rooms visits admissions cigarettes drinks cars
    vehicles kg cm mm km mg ml eur usd gbp alter anzahl* *zahl *jahre? tage stunden *dauer
    *einkommen gehalt *betrag *kosten punkte kinder annees? ans jours heures duree revenus?
    salaire montant prix enfants edad idade anos? dias horas ingresos? renta renda salario
    importe precio hijos filhos cantidad eta anni anno giorni reddito figli leeftijd aantal*
    *jaar dagen inkomen kinderen alder antal* inkomst inntekt ika *vuosi *maara tulot palkka
    wiek liczba rok dochod`),
);
