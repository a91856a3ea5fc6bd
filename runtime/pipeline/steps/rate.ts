/** `rate` and `delta`: how each number has changed since the last sample, or the last record like it. */
import { DataError, quote } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { type Column, columnNames, createTable, mergeColumns, toRow } from '../../formats/table.ts';
import { columnType } from '../../formats/values/column-type.ts';
import { isEmptyCell } from '../../formats/values/value-type.ts';
import { Counters, type Formula } from '../counters.ts';
import { otherTimeField, TIME_FIELD, timeReader } from '../record-time.ts';
import {
  columnsOf,
  detach,
  getterOf,
  keyOf,
  nameOfPath,
  onRowsOrMap,
  quoteCell,
  toList,
} from '../rows.ts';
import type { OptionsOf, StepContext, StepKind } from '../step.ts';

type Options = OptionsOf<'rate'>;

interface Fields {
  readonly fields: readonly string[];
  readonly by: readonly string[];
}

/** One pass over a sample, or over a batch of records. */
interface Pass {
  readonly counters: Counters;
  readonly context: StepContext;
  readonly isStream: boolean;
  /** Whether this is a reading of a `for-each` item, which later samples repeat until the next. */
  readonly mayRepeat?: boolean;
}

const PER_SECOND = '/s';
const ID_FIELD = /^(?:id|pid|key|name|file|labels)$/i;
/** In the rows of a `for-each` source, the other numbers describe the reading, and count nothing. */
const FOR_EACH_FIELDS = ['key', 'item', 'value', 'ok'];
const EVERY_NUMBER: Fields = { fields: [], by: [] };

function namedFields({ fields, by }: Options): Fields {
  return { fields: toList(fields), by: toList(by) };
}

function isForEach(rows: readonly unknown[]): boolean {
  const names = columnNames(rows);
  return FOR_EACH_FIELDS.every((name) => names.includes(name));
}

/** Fills in the fields to compare, and those that identify a row, where the options leave them open. */
function chooseFields(rows: readonly unknown[], named: Fields, isStream: boolean): Fields {
  const names = columnNames(rows).filter((name) => name !== TIME_FIELD);
  const ids = names.filter((name) => ID_FIELD.test(name) && !named.fields.includes(name));
  const numbers = names.filter(
    (name) => ![...ids, ...named.by].includes(name) && columnType(rows, name).type === 'number',
  );
  const fields = named.fields.length > 0 ? named.fields : isForEach(rows) ? ['value'] : numbers;
  if (named.by.length > 0) return { fields, by: named.by };
  const getters = ids.map(getterOf);
  if (isStream || new Set(rows.map((row) => keyOf(row, getters))).size === rows.length)
    return { fields, by: ids };
  const changing = [...numbers, ...fields.map((path) => path.split('.')[0])];
  return { fields, by: names.filter((name) => !changing.includes(name)) };
}

/** `place` tells the counters of these rows from those of other lists in the same value. */
function changeRows(rows: readonly unknown[], named: Fields, place: string, pass: Pass): unknown[] {
  const { counters, context, isStream } = pass;
  const { fields, by } = chooseFields(rows, named, isStream);
  const getters = by.map(getterOf);
  const areReadings =
    !isStream && place === '' && (context.updatesRows === true || isForEach(rows));
  const hasTimes = areReadings && columnNames(rows).includes(TIME_FIELD);
  if (areReadings && !hasTimes && rows.length > 0)
    context.warn('it needs the time of each reading: put it before the step that drops "time"');
  const ownTime = isStream || hasTimes ? timeReader() : () => null;
  const mayRepeat = hasTimes || pass.mayRepeat;
  const occurrences = new Map<string, number>();
  const targets = fields.map((path) => {
    const field = counters.field(`${place}.${path}`);
    field.reader.prepare(rows, path, context.decimal);
    // All are read before any is stored, as a batch that fails is tried again a record at a time.
    const cells = rows.map(getterOf(path));
    const numbers = cells.map((cell) =>
      typeof cell === 'object' ? null : field.reader.numberIn(cell),
    );
    const other = cells.find(
      (cell, index) => numbers[index] === null && typeof cell !== 'object' && !isEmptyCell(cell),
    );
    if (other !== undefined) context.warn(`"${path}" should be a number, not ${quoteCell(other)}`);
    const isNested = cells.some((cell) => typeof cell === 'object' && cell !== null);
    return { field, name: nameOfPath(path, rows), numbers, nested: isNested ? cells : undefined };
  });
  const changed = rows.map((item, index) => {
    const id = keyOf(item, getters);
    // Rows of one sample that look alike are matched in order.
    const occurrence = isStream ? 0 : (occurrences.get(id) ?? 0);
    if (!isStream) occurrences.set(id, occurrence + 1);
    const time = ownTime(item) ?? context.time;
    const row: Record<string, unknown> = { ...toRow(item) };
    const rowKey = `${id}\0${occurrence}`;
    for (const { field, name, numbers, nested } of targets) {
      const cell = nested?.[index];
      if (typeof cell === 'object' && cell !== null) {
        const within = { counters, context: { ...context, time }, isStream: false, mayRepeat };
        row[name] = changeAll(cell, `${place}.${name}\0${rowKey}`, within);
      } else row[name] = field.change(rowKey, numbers[index] ?? null, time, mayRepeat);
    }
    return row;
  });
  const own = targets.map(
    ({ field, name, nested }): Column =>
      nested ? { name } : { name, type: 'number', unit: field.unit() },
  );
  const columns = columnsOf(rows).map((old) => own.find(({ name }) => name === old.name) ?? old);
  return createTable(changed, mergeColumns([...columns, ...own]));
}

/** Replaces every number within a value, at any depth. */
function changeAll(value: unknown, place: string, pass: Pass): unknown {
  if (Array.isArray(value)) {
    return value.some(isRecord)
      ? changeRows(value, EVERY_NUMBER, place, pass)
      : value.map((item, index) => changeAll(item, `${place}.${index}`, pass));
  }
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([name, item]) => [
      name,
      ID_FIELD.test(name) || name === TIME_FIELD ? item : changeAll(item, `${place}.${name}`, pass),
    ]);
    return Object.fromEntries(entries);
  }
  const cells = [value];
  if (columnType(cells).type !== 'number') {
    if (place === '')
      throw new DataError(`it needs a number, not ${quote(String(value))}: set parse`);
    return value;
  }
  const field = pass.counters.field(place);
  field.reader.prepare(cells, 'value', pass.context.decimal);
  return field.change('', field.reader.numberIn(value), pass.context.time, pass.mayRepeat);
}

/**
 * Returns a check for a stream whose records have no field that identifies them, so that each is
 * compared with the one before. It warns if their text differs, as they may be of several counters.
 */
function createSeriesCheck(): (
  records: readonly unknown[],
  named: Fields,
  context: StepContext,
) => void {
  const firstTexts = new Map<string, string>();
  return (records, named, { warn }) => {
    if (chooseFields(records, named, true).by.length > 0) return;
    for (const name of columnNames(records)) {
      const { type } = columnType(records, name);
      if (name === TIME_FIELD || type === 'number' || type === 'time') continue;
      for (const cell of records.map(getterOf(name))) {
        if (typeof cell !== 'string' || isEmptyCell(cell)) continue;
        if (!firstTexts.has(name)) firstTexts.set(name, detach(cell));
        if (firstTexts.get(name) !== cell)
          return warn(`records differ in "${name}": set by: ${name}, or by: [] for one series`);
      }
    }
  };
}

function createStep(formula: Formula, unitSuffix: string): StepKind<Options> {
  return {
    forSamples() {
      const counters = new Counters(formula, unitSuffix);
      return (value, options, context) => {
        const named = namedFields(options);
        const pass = { counters, context, isStream: false };
        counters.startSample(context.isRerun);
        if (named.fields.length + named.by.length === 0) return changeAll(value, '', pass);
        return onRowsOrMap(value, (rows) => changeRows(rows, named, '', pass));
      };
    },
    forRecords() {
      const counters = new Counters(formula, unitSuffix);
      const checkSeries = createSeriesCheck();
      let isFirst = true;
      return (records, options, context) => {
        const named = namedFields(options);
        const other = isFirst && unitSuffix === PER_SECOND && otherTimeField(records);
        isFirst = false;
        if (other)
          context.warn(
            `records are timed by their arrival: to go by "${other}", compute it as time`,
          );
        if (options.by === undefined) checkSeries(records, named, context);
        return changeRows(records, named, '', { counters, context, isStream: true });
      };
    },
    fields(options) {
      const { fields, by } = namedFields(options);
      return { keys: by, others: fields };
    },
  };
}

/** After a reset a counter has risen from zero, which is the least that it can have counted. */
export const rate = createStep((before, now) => {
  const seconds = (now.time - before.time) / 1000;
  const rise = now.number < before.number ? now.number : now.number - before.number;
  return seconds > 0 ? rise / seconds : null;
}, PER_SECOND);

export const delta = createStep((before, now) => now.number - before.number, '');
