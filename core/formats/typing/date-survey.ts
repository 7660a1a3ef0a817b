import { BLANK_CODE, DAY_MS, type DateFormat, type Words } from '../../table/table.ts';
import { NATIVE, TEXT } from '../grid/kinds.ts';
import type { DateOrder } from '../reading-options.ts';
import { hasShortYear, parseDate, type SpelledDate, timeOf } from '../spelling/parse-date.ts';
import { isTimeOfDay, serialToTime } from '../spelling/serial-date.ts';
import type { Cells } from './cells.ts';
import type { Evidence } from './convention.ts';
import { usualDateCode, type Spelling } from './usual-date-code.ts';
import { Votes } from './votes.ts';

const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
/** Spellings are compared among this many distinct dates. */
const SPELLINGS_KEPT = 400;
/** Fewer cells than this share of those that show the other order are slips of the finger. */
const SLIP_SHARE = 0.1;

/** What a column would hold if it were read as dates, or as times of day. */
export class DateSurvey {
  hasShortYears = false;
  private days = 0;
  private times = 0;
  private example: string | undefined;
  private hasPoints = false;
  /** Cells that rule out day-first, month-first or both. */
  private readonly orders = new Votes<DateOrder>();
  private readonly formatCodes = new Votes<string>();
  private readonly spellings: Spelling[] = [];
  /** By position in the column's texts: those that read the same in any order, and the others. */
  private settledTimes: Float64Array | undefined;
  private readonly openTimes: Partial<Record<DateOrder, Float64Array>> = {};
  private readonly textIsTime: Uint8Array;
  private readonly zoneCodes = new Map<string, number>();
  private textZones: Int32Array | undefined;

  constructor(
    private readonly cells: Cells,
    private readonly nativeKinds: readonly number[],
    private readonly lastYear: number,
  ) {
    this.textIsTime = new Uint8Array(cells.textCounts.length);
    for (const kind of nativeKinds) {
      const { code, shows } = cells.grid.formats[kind - NATIVE];
      const times = cells.count(kind, (value) => isTimeOfDay(value, shows, cells.grid.dateSystem));
      this.times += times;
      this.days += cells.kindCounts[kind] - times;
      this.formatCodes.add(code, cells.kindCounts[kind]);
    }
  }

  /** Cells that are dates or, where there are more of those, times of day. */
  get fit(): number {
    return Math.max(this.days, this.times);
  }

  /** Dates and times of day together. */
  get total(): number {
    return this.days + this.times;
  }

  /** Returns whether the text is a date or a time. */
  addText(text: string, count: number, id: number): boolean {
    const date = parseDate(text);
    if (!date) return false;
    const isOpen = date.fields.length > 0 && date.order === undefined;
    if (!(isOpen ? this.addOpen(date, text, count, id) : this.addSettled(date, id))) return false;
    if (date.fields.length === 0) {
      this.textIsTime[id] = 1;
      this.times += count;
    } else this.days += count;
    if (this.spellings.length < SPELLINGS_KEPT) this.spellings.push({ date, count });
    this.hasShortYears ||= hasShortYear(date);
    if (date.zone !== '') this.addZone(date.zone, id);
    return true;
  }

  get evidence(): Evidence<DateOrder> {
    const { orders, example } = this;
    // Nobody who writes the month first writes 01.02.2024.
    const shown = orders.winner ?? (this.hasPoints ? 'dmy' : undefined);
    // 25/03/24 could be year-first too, so it does not speak against that order.
    const rival = shown === 'mdy' ? 'dmy' : 'mdy';
    const disputed = shown !== undefined && orders.of(rival) > SLIP_SHARE * orders.of(shown);
    if (this.hasShortYears && orders.of('ymd') > SLIP_SHARE * orders.of('dmy') && !disputed) {
      return { shown: shown === 'mdy' ? shown : 'ymd', example };
    }
    return { shown, example, disputed };
  }

  /** NaN for a cell that is no date. */
  values(order: DateOrder): Float64Array {
    const { rows, column, grid } = this.cells;
    const wantsTimes = this.times > this.days;
    const values = new Float64Array(rows.length).fill(NaN);
    for (let i = 0; i < rows.length; i++) {
      const kind = column.kinds[rows[i]];
      const value = column.values[rows[i]];
      if (kind === TEXT) {
        if (Boolean(this.textIsTime[value]) !== wantsTimes) continue;
        const settled = this.settledTimes?.[value] ?? NaN;
        values[i] = Number.isNaN(settled) ? (this.openTimes[order]?.[value] ?? NaN) : settled;
      } else if (this.nativeKinds.includes(kind)) {
        const { shows } = grid.formats[kind - NATIVE];
        if (isTimeOfDay(value, shows, grid.dateSystem) !== wantsTimes) continue;
        values[i] = serialToTime(value, shows, grid.dateSystem);
      }
    }
    return values;
  }

  format(order: DateOrder, values: Float64Array): DateFormat {
    const hasClock = values.some((value) => Math.abs(value % DAY_MS) > 0);
    const kind = this.times > this.days ? 'time' : hasClock ? 'datetime' : 'date';
    const code = this.formatCodes.winner ?? usualDateCode(this.spellings, order);
    return code === undefined ? { kind } : { kind, code };
  }

  /** Each cell's zone, where any has one. */
  get zones(): Words | undefined {
    const { textZones, cells } = this;
    if (!textZones) return undefined;
    const { kinds, values } = cells.column;
    const codes = cells.rows.map((row) =>
      kinds[row] === TEXT ? textZones[values[row]] : BLANK_CODE,
    );
    return { codes, labels: [...this.zoneCodes.keys()] };
  }

  private addZone(zone: string, id: number): void {
    const code = this.zoneCodes.get(zone) ?? this.zoneCodes.size;
    this.zoneCodes.set(zone, code);
    (this.textZones ??= new Int32Array(this.textIsTime.length).fill(BLANK_CODE))[id] = code;
  }

  private addSettled(date: SpelledDate, id: number): boolean {
    const time = timeOf(date, ORDERS[0], this.lastYear);
    (this.settledTimes ??= this.cells.numberForEachText())[id] = time;
    return !Number.isNaN(time);
  }

  private addOpen(date: SpelledDate, text: string, count: number, id: number): boolean {
    const times = ORDERS.map((order) => timeOf(date, order, this.lastYear));
    const possible = ORDERS.filter((_, i) => !Number.isNaN(times[i]));
    if (possible.length === 0) return false;
    for (const [i, order] of ORDERS.entries()) {
      (this.openTimes[order] ??= this.cells.numberForEachText())[id] = times[i];
    }
    if (possible[1] !== 'mdy') this.orders.add(possible[0], count);
    else if (times[0] !== times[1]) this.example ??= text;
    this.hasPoints ||= date.gaps[0].startsWith('.');
    return true;
  }
}
