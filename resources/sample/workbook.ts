import { utils, write, type CellObject } from 'xlsx';
import { RandomStream } from '../../core/base/random.ts';
import { roundTo } from '../../core/table/precision.ts';
import { inventPatient, type Patient } from './patients.ts';

const PATIENT_COUNT = 1500;
const SEED = '5a'.repeat(32);
const TITLE =
  'Sample data: every patient and every value here is invented. No real person appears.';
const DATE = 'yyyy-mm-dd';
const MONEY = '"€"#,##0.00';

interface SampleColumn {
  readonly name: string;
  readonly value: (patient: Patient) => string | number | null;
  readonly format?: string;
  readonly width?: number;
}

const COLUMNS: readonly SampleColumn[] = [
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

/** The bytes of sample.xlsx: the same on every run. */
export function sampleWorkbook(): Buffer {
  const random = new RandomStream(SEED);
  const rows = Array.from({ length: PATIENT_COUNT }, (_, i) => {
    const patient = inventPatient(i + 1, random);
    return COLUMNS.map(({ value, format }) => cellOf(value(patient), format));
  });
  const sheet = utils.aoa_to_sheet([[TITLE], [], COLUMNS.map(({ name }) => name), ...rows]);
  sheet['!cols'] = COLUMNS.map(({ name, width }) => ({
    wch: width ?? Math.max(12, name.length + 2),
  }));
  const workbook = utils.book_new(sheet, 'Invented patients');
  workbook.Props = { Title: TITLE };
  return write(workbook, { type: 'buffer', bookType: 'xlsx', bookSST: true, compression: true });
}

function cellOf(value: string | number | null, format = 'General'): CellObject | string | null {
  return typeof value === 'number' ? { t: 'n', v: value, z: format } : value;
}
