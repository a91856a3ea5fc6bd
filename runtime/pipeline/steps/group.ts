import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import type { DataRecord } from '../../formats/record.ts';
import { type Column, createTable } from '../../formats/table.ts';
import { Figure, type Tally } from '../group/figure.ts';
import { bucketRows, rowMaker } from '../group/group-rows.ts';
import { type Group, Groups, OTHER_LABEL } from '../group/groups.ts';
import { EMPTY_TALLY, Tallies } from '../group/tallies.ts';
import { type TimeSlots, timeSlots } from '../group/time-slots.ts';
import { TopGroups } from '../group/top-groups.ts';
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
import type { Collector, OptionsOf, StepContext, StepKind, TopRows } from '../step.ts';

type Options = OptionsOf<'group'>;

const MAX_BUCKETS = 10_000;

function figuresOf({ values = { count: 'count' } }: Options): Figure[] {
  return Object.entries(values).map(([name, written]) => new Figure(name, written));
}

class GroupCollector implements Collector {
  readonly paths: readonly string[];
  private readonly by: readonly string[];
  private readonly getters: readonly Getter[];
  private readonly figures: readonly Figure[];
  private readonly groups: Groups;
  private readonly slots: TimeSlots;
  private readonly ownTime;
  private readonly top?: TopGroups;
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
    top?: TopRows,
  ) {
    this.bucket = options.bucket || undefined;
    this.window = options.window || undefined;
    this.by = toList(options.by);
    this.getters = this.by.map(getterOf);
    this.figures = figuresOf(options);
    this.groups = new Groups(new Tallies(this.figures));
    this.slots = timeSlots(this.bucket, this.window);
    this.ownTime = (this.bucket ?? this.window) ? timeReader(options.time) : undefined;
    const time = this.ownTime ? [options.time ?? TIME_FIELD] : [];
    this.paths = [...this.by, ...time, ...this.figures.flatMap(({ path }) => path ?? [])];
    this.top = top && new TopGroups(this.groups, this.figures, top);
  }

  /** Works a field at a time, in short loops: the processor then fetches many groups' states at once. */
  add(records: readonly unknown[], context: StepContext): void {
    if (records.length === 0) return;
    if (!this.input) this.checkTimeField(records);
    this.input ??= this.inputColumns(records);
    const tallies = this.countRecords(records, context.time);
    for (const figure of this.figures)
      figure.addAll(records, tallies, this.recordCount + 1, context);
    this.recordCount += records.length;
    this.forgetOld(context.time);
    this.groups.enforceLimits();
  }

  result(context: StepContext): unknown[] {
    this.forgetOld(context.time);
    this.report(context);
    const { groups, slots } = this;
    const columns = this.columns(context.time);
    const rowOf = rowMaker(columns, this.figures);
    if (this.bucket) {
      // Buckets are filled up to the last record, or with a window up to now.
      const lastClosed = slots.slotOf(context.time) - 1;
      const lastFilled = this.window ? lastClosed : Math.min(this.lastSlot, lastClosed);
      return createTable(bucketRows(groups, slots, lastFilled, rowOf), columns);
    }
    const rows: DataRecord[] = [];
    for (const group of this.top?.select(columns) ?? groups.all) {
      group.row ??= rowOf(group.labels, groups.totalOf(group));
      rows.push(group.row);
    }
    // Without `by` there is always the one group, as in SQL.
    if (rows.length === 0 && this.by.length === 0) rows.push(rowOf([], EMPTY_TALLY));
    return createTable(rows, columns);
  }

  nextChange(now: number): number | undefined {
    const { slots, window, groups } = this;
    if (groups.firstSlot === Infinity) return undefined;
    const expiry = window && slots.startOf(groups.firstSlot + 1) + window;
    const isOpen = this.bucket && (window || slots.slotOf(now) <= this.lastSlot);
    return isOpen ? Math.min(slots.startOf(slots.slotOf(now) + 1), expiry || Infinity) : expiry;
  }

  /** Counts each record in its tally, and returns those. A record that is left out has none. */
  private countRecords(records: readonly unknown[], now: number): (Tally | undefined)[] {
    const { groups, getters, slots, ownTime } = this;
    const firstKept = this.firstKeptSlot(now);
    if (!ownTime) this.lastSlot = 0;
    return records.map((record) => {
      let slot = 0;
      if (ownTime) {
        const time = ownTime(record);
        if (time === null && this.options.time !== undefined) {
          this.timelessCount++;
          return undefined;
        }
        slot = slots.slotOf(time ?? now);
        if (slot < firstKept) return undefined;
        if (slot > this.lastSlot) this.lastSlot = slot;
      }
      const key = keyOf(record, getters);
      const tally = groups.tallyOf(groups.find(key) ?? this.createGroup(key, record), slot);
      groups.tallies.countRecords(tally, 1);
      return tally;
    });
  }

  private createGroup(key: string, record: unknown): Group {
    const labels = this.getters.map((get) => get(record) ?? null);
    return this.groups.create(key, labels);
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
  collect: (options, { top }) => new GroupCollector(options, true, top),
  fields: (options) => ({
    keys: [...toList(options.by), ...toList(options.time)],
    others: figuresOf(options).flatMap(({ path }) => path ?? []),
  }),
};
