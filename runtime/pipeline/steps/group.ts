import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import type { DataRecord } from '../../formats/record.ts';
import { type Column, createTable } from '../../formats/table.ts';
import { Figure } from '../group/figure.ts';
import { type Group, Groups, OTHER_LABEL, type Tally } from '../group/groups.ts';
import { type TimeSlots, timeSlots } from '../group/time-slots.ts';
import { otherTimeField, TIME_FIELD, timeReader } from '../record-time.ts';
import {
  columnFrom,
  type Getter,
  getterOf,
  keyOf,
  nameOfPath,
  requireRows,
  toList,
} from '../rows.ts';
import type { Collector, OptionsOf, StepContext, StepKind } from '../step.ts';

type Options = OptionsOf<'group'>;

const MAX_BUCKETS = 10_000;
/** Empty buckets get rows only while that leaves the table this small. */
const MAX_FILLED_ROWS = 100_000;

function figuresOf({ values = { count: 'count' } }: Options): Figure[] {
  return Object.entries(values).map(([name, written]) => new Figure(name, written));
}

class GroupCollector implements Collector {
  private readonly by: readonly string[];
  private readonly getters: readonly Getter[];
  private readonly figures: readonly Figure[];
  private readonly groups: Groups;
  private readonly slots: TimeSlots;
  private readonly ownTime;
  private readonly bucket: number | undefined;
  private readonly window: number | undefined;
  /** The columns of the `by` fields, and those that the figures are of, as the first rows had them. */
  private input?: { readonly labels: readonly Column[]; readonly figures: readonly Column[] };
  private recordCount = 0;
  private timelessCount = 0;
  private lastSlot = -Infinity;
  private hasLostBuckets = false;
  private timeWarning?: string;

  constructor(
    private readonly options: Options,
    private readonly isStream: boolean,
  ) {
    this.bucket = options.bucket || undefined;
    this.window = options.window || undefined;
    this.by = toList(options.by);
    this.getters = this.by.map(getterOf);
    this.figures = figuresOf(options);
    this.groups = new Groups(this.figures.map(({ aggregate }) => aggregate));
    this.slots = timeSlots(this.bucket, this.window);
    this.ownTime = (this.bucket ?? this.window) ? timeReader(options.time) : () => null;
  }

  add(records: readonly unknown[], context: StepContext): void {
    if (records.length === 0) return;
    const { groups, getters, figures, slots } = this;
    if (!this.input) this.checkTimeField(records);
    this.input ??= this.inputColumns(records);
    for (const figure of figures) figure.prepare(records, context);
    const firstKept = this.firstKeptSlot(context.time);
    for (const record of records) {
      const order = ++this.recordCount;
      const time = this.ownTime(record);
      if (time === null && this.options.time !== undefined && (this.bucket ?? this.window)) {
        this.timelessCount++;
        continue;
      }
      const slot = slots.slotOf(time ?? context.time);
      if (slot < firstKept) continue;
      if (slot > this.lastSlot) this.lastSlot = slot;
      const key = keyOf(record, getters);
      const group =
        groups.find(key) ??
        groups.create(
          key,
          getters.map((get) => get(record) ?? null),
        );
      const tally = groups.tallyOf(group, slot);
      tally.records++;
      for (let index = 0; index < figures.length; index++)
        tally.states[index] = figures[index]?.add(tally.states[index], record, order);
    }
    this.forgetOld(context.time);
    groups.enforceLimits();
  }

  result(context: StepContext): unknown[] {
    this.forgetOld(context.time);
    this.report(context);
    const { groups } = this;
    const columns = this.columns(context.time);
    if (this.bucket) return createTable(this.bucketRows(columns, context.time), columns);
    const rows: DataRecord[] = [];
    for (const group of groups.all) {
      group.row ??= this.rowOf(columns, group.labels, groups.totalOf(group));
      rows.push(group.row);
    }
    // Without `by` there is always the one group, as in SQL.
    if (rows.length === 0 && this.by.length === 0)
      rows.push(this.rowOf(columns, [], groups.emptyTally()));
    return createTable(rows, columns);
  }

  nextChange(now: number): number | undefined {
    const { slots, window, groups } = this;
    if (groups.firstSlot === Infinity) return undefined;
    const expiry = window && slots.startOf(groups.firstSlot + 1) + window;
    const isOpen = this.bucket && (window || slots.slotOf(now) <= this.lastSlot);
    return isOpen ? Math.min(slots.startOf(slots.slotOf(now) + 1), expiry || Infinity) : expiry;
  }

  private checkTimeField(records: readonly unknown[]): void {
    // A window over polled samples is meant to go by their arrival.
    const usesOwnTime = this.window ? this.isStream : this.bucket;
    const other = usesOwnTime && this.options.time === undefined && otherTimeField(records);
    if (other)
      this.timeWarning = `rows count when they arrive: to go by "${other}", set time: ${other}`;
  }

  /** A slot is kept until all of it is older than the window. */
  private firstKeptSlot(now: number): number {
    return this.window === undefined ? -Infinity : this.slots.slotOf(now - this.window);
  }

  private forgetOld(now: number): void {
    const { groups, slots } = this;
    groups.forgetBefore(this.firstKeptSlot(now));
    // One record dated far ahead must not push all the others out.
    const firstKept = Math.min(this.lastSlot, slots.slotOf(now)) - MAX_BUCKETS + 1;
    this.hasLostBuckets ||= groups.firstSlot < firstKept;
    groups.forgetBefore(firstKept);
  }

  private report(context: StepContext): void {
    const { groups, window, recordCount, timelessCount } = this;
    const { warn } = context;
    for (const figure of this.figures) figure.report(context, this.isStream);
    if (this.timeWarning) warn(this.timeWarning);
    if (groups.hasMerged) warn(`too many groups, so the rarest are merged into ${OTHER_LABEL}`);
    if (this.hasLostBuckets)
      warn(`only the last ${MAX_BUCKETS.toLocaleString('en')} buckets are kept`);
    if (timelessCount > 0)
      warn(`${timelessCount} of ${recordCount} rows have no time in "${this.options.time}"`);
    else if (window && recordCount > 0 && this.lastSlot === -Infinity)
      warn(`every row is older than the window of ${formatDuration(window / 1000)}`);
  }

  private inputColumns(rows: readonly unknown[]): NonNullable<GroupCollector['input']> {
    const names = this.by.map((path) => nameOfPath(path, rows));
    const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
    return {
      labels: this.by.map((path, index) => {
        const name = names[index] ?? path;
        return columnFrom(rows, path, isShared(name) ? path : name);
      }),
      figures: this.figures.map(({ name, path = '' }) => columnFrom(rows, path, name)),
    };
  }

  private columns(now: number): Column[] {
    const { labels, figures } = this.input ?? this.inputColumns([]);
    const own = this.figures.map(({ name, aggregate }, index) =>
      aggregate.column(figures[index] ?? { name }),
    );
    const openFrom = this.slots.startOf(this.slots.slotOf(now));
    const time: Column[] = this.bucket ? [{ name: TIME_FIELD, type: 'time', openFrom }] : [];
    const columns = [...time, ...labels, ...own];
    const twice = columns.find(
      ({ name }, index) => columns.findIndex((other) => other.name === name) < index,
    );
    if (twice) throw new DataError(`two of its columns would be called "${twice.name}"`);
    return columns;
  }

  private rowOf(
    columns: readonly Column[],
    labels: readonly unknown[],
    { states }: Tally,
  ): DataRecord {
    const cells = [
      ...labels,
      ...this.figures.map(({ aggregate }, index) => aggregate.result(states[index])),
    ];
    const row: Record<string, unknown> = {};
    for (const [index, { name }] of columns.entries()) row[name] = cells[index];
    return row;
  }

  /** The slots that get a row for every group: to the last record, or with a window up to now. */
  private filledSlots(groups: readonly Group[], now: number): number[] {
    const first = this.groups.firstSlot;
    const lastClosed = this.slots.slotOf(now) - 1;
    const last = this.window ? lastClosed : Math.min(this.lastSlot, lastClosed);
    const length = last - first + 1;
    const isSmall = length > 0 && length * groups.length <= MAX_FILLED_ROWS;
    return isSmall ? Array.from({ length }, (_, index) => first + index) : [];
  }

  private bucketRows(columns: readonly Column[], now: number): DataRecord[] {
    const groups = [...this.groups.all];
    const bySlot = new Map<number, Group[]>(
      this.filledSlots(groups, now).map((slot) => [slot, groups]),
    );
    for (const group of groups) {
      for (const slot of group.tallies.keys()) {
        const present = bySlot.get(slot);
        if (!present) bySlot.set(slot, [group]);
        else if (present !== groups) present.push(group);
      }
    }
    return [...bySlot]
      .sort(([a], [b]) => a - b)
      .flatMap(([slot, present]) =>
        present.map(({ labels, tallies }) => {
          const tally = tallies.get(slot) ?? this.groups.emptyTally();
          const time = (): string => new Date(this.slots.startOf(slot)).toISOString();
          tally.row ??= this.rowOf(columns, [time(), ...labels], tally);
          return tally.row;
        }),
      );
  }
}

export const group: StepKind<Options> = {
  /** Covers the present sample, or with a window all the samples in that. */
  forSamples() {
    let collector: Collector | undefined;
    return (value, options, context) => {
      const isCounted = collector !== undefined && options.window && context.isRerun;
      if (!collector || !options.window) collector = new GroupCollector(options, false);
      if (!isCounted)
        collector.add(
          requireRows(Array.isArray(value) || typeof value === 'string' ? value : [value]),
          context,
        );
      return collector.result(context);
    };
  },
  collect: (options) => new GroupCollector(options, true),
  fields: (options) => ({
    keys: [...toList(options.by), ...toList(options.time)],
    others: figuresOf(options).flatMap(({ path }) => path ?? []),
  }),
};
