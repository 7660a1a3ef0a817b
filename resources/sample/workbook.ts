import { utils, write, type CellObject } from 'xlsx';
import { RandomStream } from '../../core/base/random.ts';
import { roundTo } from '../../core/table/precision.ts';
import { inventPatient, type Patient } from './patients.ts';
import { inventVisits, type Visit } from './visits.ts';

const PATIENT_COUNT = 1500;
const VISITOR_COUNT = 1200;
const SEED = '5a'.repeat(32);
const TITLE =
  'Sample data: every patient and every value here is invented. No real person appears.';
const DATE = 'yyyy-mm-dd';
const MONEY = '"€"#,##0.00';

interface SampleColumn<Row> {
  readonly name: string;
  readonly value: (row: Row) => string | number | null;
  readonly format?: string;
  readonly width?: number;
}

const VISIT_COLUMNS: readonly SampleColumn<Visit>[] = [
  { name: 'Patient ID', value: (v) => v.patient },
  { name: 'Date of birth', value: (v) => v.born, format: DATE },
  { name: 'Sex', value: (v) => v.sex },
  { name: 'Clinic', value: (v) => v.clinic },
  { name: 'Visit', value: (v) => v.number },
  { name: 'Visit date', value: (v) => v.date, format: DATE },
  { name: 'Weight (kg)', value: (v) => v.weight, format: '0.0' },
  { name: 'HbA1c', value: (v) => v.hba1c },
  { name: 'Blood pressure', value: (v) => v.pressure },
  { name: 'Treatment', value: (v) => v.treatment },
];

const STAY_COLUMNS: readonly SampleColumn<Patient>[] = [
  { name: 'Patient ID', value: (p) => p.id },
  { name: 'E-mail', value: (p) => `${p.id.toLowerCase()}@example.org`, width: 22 },
  { name: 'Sex', value: (p) => p.sex },
  { name: 'Age', value: (p) => p.age },
  { name: 'District', value: (p) => p.district },
  { name: 'Smoking', value: (p) => p.smoking },
  { name: 'Height (cm)', value: (p) => p.height },
  { name: 'Weight (kg)', value: (p) => p.weight, format: '0.0' },
  { name: 'Systolic pressure', value: (p) => p.bloodPressure },
  { name: 'Diagnosis', value: (p) => p.diagnosis, width: 14 },
  { name: 'Admitted', value: (p) => p.admitted, format: DATE },
  { name: 'Discharged', value: (p) => p.discharged, format: DATE },
  { name: 'Insurer paid', value: (p) => p.insurerPaid, format: MONEY },
  { name: 'Patient paid', value: (p) => p.patientPaid, format: MONEY },
  { name: 'Total cost', value: (p) => roundTo(p.insurerPaid + p.patientPaid, 2), format: MONEY },
  { name: 'Readmitted', value: (p) => p.readmitted },
];

/** The bytes of each sample, by its file's name: the same on every run. */
export function sampleWorkbooks(): Record<string, Buffer> {
  const random = new RandomStream(SEED);
  const stays = Array.from({ length: PATIENT_COUNT }, (_, i) => inventPatient(i + 1, random));
  const visits = Array.from({ length: VISITOR_COUNT }, (_, i) =>
    inventVisits(i + 1, random),
  ).flat();
  return {
    'sample.xlsx': workbookOf('Invented patients', STAY_COLUMNS, stays),
    'sample-visits.xlsx': workbookOf('Invented visits', VISIT_COLUMNS, visits),
  };
}

function workbookOf<Row>(
  sheetName: string,
  columns: readonly SampleColumn<Row>[],
  records: readonly Row[],
): Buffer {
  const rows = records.map((record) =>
    columns.map(({ value, format }) => cellOf(value(record), format)),
  );
  const sheet = utils.aoa_to_sheet([[TITLE], [], columns.map(({ name }) => name), ...rows]);
  sheet['!cols'] = columns.map(({ name, width }) => ({
    wch: width ?? Math.max(12, name.length + 2),
  }));
  const workbook = utils.book_new(sheet, sheetName);
  workbook.Props = { Title: TITLE };
  return write(workbook, { type: 'buffer', bookType: 'xlsx', bookSST: true, compression: true });
}

function cellOf(value: string | number | null, format = 'General'): CellObject | string | null {
  return typeof value === 'number' ? { t: 'n', v: value, z: format } : value;
}
