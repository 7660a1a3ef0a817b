export interface Identifier {
  /** A plain sentence that quotes no cell. */
  readonly reason: string;
  /** Whether equal values mean the same person, household or record. */
  readonly isKey: boolean;
}

const key = (reason: string): Identifier => ({ reason, isKey: true });
const trait = (reason: string): Identifier => ({ reason, isKey: false });

export const IDENTIFIERS = {
  id: key('Its name and values suggest the id of a person, household or record.'),
  serial: key('Its values look like serial numbers given to people, households or records.'),
  rowNumber: trait('It numbers the rows, which leads back to the source.'),
  longNumber: key('Its values look like phone, national, account or card numbers.'),
  recordNumber: key(
    'Its values are long whole numbers, all different and spread evenly, as record numbers are.',
  ),
  reference: trait('It holds the ids of other rows, which lead to those people.'),
  place: trait('It holds exact positions on the map as text, which lead to a home.'),
  phone: trait('It seems to hold phone numbers.'),
  national: key('It seems to hold national or official numbers.'),
  account: key('It seems to hold account or card numbers.'),
  name: trait('It seems to hold names of people.'),
  email: key('It holds e-mail addresses.'),
  address: trait('It seems to hold addresses.'),
  url: trait('It holds web addresses or handles, which can lead to a person.'),
  device: trait('It holds network addresses, which can lead to a person.'),
  freeText: trait('It holds free text, which can name or describe a person.'),
  unique: trait('Nearly every row has a text of its own, which would point to that row.'),
};
