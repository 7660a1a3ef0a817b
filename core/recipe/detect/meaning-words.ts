import { anyOf, wholeWords } from './words.ts';

export const POSTCODE = wholeWords(
  anyOf(`zip zip_code post_code postal_code postal pin_code plz postleitzahl code_postal cp$ cap$ cep
    codigo_postal postnummer postnr postinumero kod_pocztowy`),
);

const CLASSES = anyOf(`
  *code cd type typ kind class category cat group grp band status sex gender race ethnicity religion
  nationality language country state province region district county municipality city town tract
  fips area_code site centre center hospital clinic ward department dept school stratum strata psu
  cluster occupation job industry sector species brand product drug medication treatment procedure
  diagnosis diagnoses diag dx icd* drg atc snomed cpt ndc disease condition cause specialty
  *gruppe *klasse kategorie geschlecht *land kreis gemeinde *stadt ort wohnort beruf *diagnose
  medikament groupe categorie sexe pays departement commune ville profession diagnostic medicament
  codigo grupo tipo categoria sexo pais provincia municipio ciudad cidade ocupacion diagnostico
  codice gruppo sesso regione comune citta diagnosi groep geslacht gemeente woonplaats beroep
  *kod *kode kommune? *koodi *ryhma sukupuoli *kunta ammatti diagnoosi plec gmina powiat miasto`);

/** Names a set of classes, places or things, of which there may be hundreds. */
export const CLASSIFICATION = wholeWords(CLASSES);

/** As above, and as the name's main word: "income group", but not "group income". */
export const CODED = wholeWords(
  `${CLASSES}$`,
  `^${anyOf('code cod codigo codice kod type tipo groupe grupo gruppo categorie categoria')}`,
);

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
  anyOf(`age aged years? yrs? months? weeks? days? nights? hours? hrs? minutes? mins? seconds? *time
    times timestamp date duration tenure experience counts? cnt total sum mean avg average median
    quantity qty size amount amt *income* salary wages? earnings pay *tax *taxes price costs? fees?
    charges? bill balance limit debt savings revenue sales profit assets expend* spend* spent value
    budget gdp population pop *score* points rating rank scale rate ratio percent* pct freq*
    length width depth distance area volume temp temperature dose use usage bytes
    children kids siblings births pregnan* parity dependents persons people members *rooms visits
    admissions cigarettes drinks cars vehicles kg cm mm km mg ml eur usd gbp
    alter anzahl* *zahl *jahre? tage stunden *dauer *einkommen gehalt *betrag *kosten punkte kinder
    annees? ans jours heures duree revenus? salaire montant prix enfants
    edad idade anos? dias horas ingresos? renta renda salario importe precio hijos filhos cantidad
    eta anni anno giorni reddito figli leeftijd aantal* *jaar dagen inkomen kinderen
    alder antal* inkomst inntekt ika *vuosi *maara tulot palkka wiek liczba rok dochod`),
);
