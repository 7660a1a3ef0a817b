import { anyOf, wholeName, wholeWords } from './words.ts';

// English, German, French, Spanish, Portuguese, Italian, Dutch, the Nordic languages and Polish.

const PERSON = anyOf(`
  person(?:en|ne|a|al)? pers individual indiv individu individuo patient(?:en|e)? pat pt
  subject subj usubj participant(?:e)? respondent resp client(?:e|en)? customer cust user member
  employee emp staff student pupil child mother father parent spouse partner guardian owner
  applicant candidate resident tenant donor driver passenger beneficiary borrower holder cardholder
  voter worker volunteer citizen guest buyer player author contact doctor physician surgeon nurse
  clinician gp therapist teacher manager interviewer household hh hhold family fam
  kunden? teilnehmer proband(?:en)? mitarbeiter mitglieds? versicherten? schuler haushalts? arzt
  benutzer sujet salarie eleve menage utilisateur medecin paciente usuario empleado alumno aluno
  hogar medico utente paziente famiglia dipendente klant deelnemer huishouden medewerker
  pasient kund hushall potila(?:s|an) asiaka(?:s|kaan) henkilon? pacjenta? klienta? osoby`);

const RECORD = anyOf(`
  record rec row case sample specimen encounter admission hadm stay episode entry response
  submission serial accession registration reg reference ref order invoice ticket claim policy
  transaction booking loan application chart file badge device session unique
  fall akten? lfd laufende dossier registro expediente historia pratica`);

const ID = anyOf(`id ids ident identifier identification identificador identifiant identificativo
  uid uuid guid kennung tunnus tunniste identyfikator`);
const ID_OR_KEY = `(?:${ID}|key|pk)`;
const NUMBER = anyOf('no nr nro num nbr number nummer numero numer code cod codigo codice ref');
const NAME = anyOf('name names naam nom nombre nome namn navn nimi nazwa');
const OF = '(?: (?:of|de|del|du|des|do|da|di|della|der|van|d|l|la))* ?';

/** "patient id" and "id du patient", but not "patient type id". */
function eitherWay(owner: string, what: string): string[] {
  return [`${owner}s? ?${what}`, `${what}${OF}${owner}$`];
}

export const PERSON_ID = wholeWords(
  ...eitherWay(PERSON, ID_OR_KEY),
  ...eitherWay(RECORD, ID_OR_KEY),
  `^${ID}$`,
  anyOf(`seqn mrn uuid guid pseudonym* matricule matricola matrikel*
    medical_record(?:_n*)? lopnr`),
);

/** Says whose id it is, as "record id" does not. */
export const PERSON_WORD = wholeWords(
  `${PERSON}s?(?:${ID}|${NUMBER})?`,
  anyOf('seqn mrn pid ssn nhs* pseudonym* email e_mail lopnr personnummer'),
);
export const BARE_ID = new RegExp(`^${ID}$`);
/** A stay or a visit is one person's too, whatever else its name suggests. */
export const RECORD_ID = wholeWords(anyOf('encounter admission stay episode case'));

/** Often an id, but "household number" may be a size and "PID" a party. */
export const PERSON_NUMBER = wholeWords(
  `${PERSON} ?${NUMBER}`,
  `${RECORD} ?${NUMBER}`,
  `${NUMBER}${OF}(?:${PERSON}|${RECORD})$`,
  '[ehp] ?id$',
);

/** Fewer words than above, since "mother" alone may be a height and "resp" a breathing rate. */
export const ONLY_PERSON = wholeName(`
  person personne persona individual patient paciente paziente subject subj sujet participant
  respondent client cliente customer user employee household hh family proband teilnehmer haushalt
  menage hogar case record serial badge`);

/** Those who look after the people of a table, and so have many rows each. */
export const ATTENDANT = wholeWords(
  anyOf(`manager supervisor doctor physician surgeon nurse clinician gp therapist provider teacher
    interviewer arzt medecin medico consultant attending caseworker case_worker social_worker keyworker
    enumerator assessor examiner counsell?or advis[eo]r officer midwife dentist pharmacist prescriber
    anae?sthetist radiologist pathologist psychiatrist psychologist referrer tutor coach mentor trainer
    instructor lecturer agent operator reviewer inspector investigator coordinator technician solicitor
    lawyer attorney judge carer caregiver *arzt* lehrer* betreuer* sachbearbeiter* berater* infirmiere?
    enseignante? conseill(?:er|ere) enqueteur enquetrice enfermer[ao] profesora? professora? docente
    encuestadora? entrevistadora? huisarts arts behandelaar lakare laege lege handlaggare laakari lekarz`),
);

/** Headings for somebody else who is named in a person's row. */
export const THIRD_PARTY = wholeWords(
  anyOf(
    'by$ kin$ assigned_to$ assignee$ user_name$ (?:household|hh)_head$ head_of_household$ contact_person$ witness$',
  ),
);

/** "Attending physician" and "entered by", but not "relationship to patient". */
export const ENDS_IN_PERSON = wholeWords(`(?<!\\b(?:of|to|with|per) )${PERSON}$`, 'by$', 'kin$');
export const THING_ID = wholeWords(`${ID_OR_KEY}$`, `^${ID}`);

/** Weak signs, which "acid" and "cell number" give too. */
export const THING_NUMBER = wholeWords(`${NUMBER}$`, anyOf('*nummer$ *numero$ *nr$ *code$ *id$'));

export const ROW_NUMBER = wholeName(`
  unnamed index idx row rows row_names? obs observation seq sequence s_no sl_no sr_no no nr lp`);

/** These may name things as well as people. */
export const ANY_NAME = wholeWords(`^(?:${NAME}|first|last)$`, 'login');

export const PERSON_NAME = wholeWords(
  ...eitherWay(PERSON, NAME),
  anyOf(`(?:first|last|middle|given|family|full|maiden|birth|nick|sur|fore|legal|screen)_names?
    [fl]_name name_(?:first|last|given|family|full) initials
    (?:vor|nach|familien|geburts|zu)namen? prenoms? nom_(?:de_famille|complet|de_naissance)
    apellidos? nombres nombre_completo sobrenome apelido nome_completo cognome nominativo
    (?:voor|achter)naam (?:for|efter|etter)na[mv]n (?:etu|suku)nimi imie nazwisko`),
);

export const PHONE = wholeWords(
  anyOf(`*phone* tel telno tlf fax mobile? cell msisdn telefo* handy* movil celular cellulare
    portable gsm puhelin* contact_n* contact$ whats_app`),
);

export const NATIONAL_NUMBER = wholeWords(
  anyOf(`ssn social_security* national_(?:id*|insurance|n*) nino nhs* chi passport* licen[cs]e
    tax_(?:id|n*) tin sin medicare insurance_n* *versicherungsn* svnr ahv* steuer_(?:id|n*) *ausweis*
    nir insee securite_sociale passeport dni nie nif cpf curp pasaporte codice_fiscale bsn
    burgerservicenummer personnummer fodselsnummer cpr* hetu henkilotunnus sotu pesel`),
);

export const ACCOUNT_NUMBER = wholeWords(
  anyOf(`iban account* acct* card* credit_card* cc_n* konto* *kartenn* compte carte cuenta tarjeta
    conta conto rekening* tilinumero`),
);

export const ADDRESS = wholeWords(
  anyOf(`*address* addr street* *adres* anschrift *strasse rue direccion domicilio calle endereco
    morada rua indirizzo straat* *osoite ulica`),
);

export const FREE_TEXT = wholeWords(
  anyOf(`comments? notes? remarks? free_text text narrative feedback memo message specify
    *bemerkung* anmerkung* kommentar* notiz* freitext commentaires? remarques? comentarios?
    observaciones observacoes commenti commento opmerking* toelichting kommentti* lisatie* uwagi`),
);
