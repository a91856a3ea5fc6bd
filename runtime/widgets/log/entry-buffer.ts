import { compare, type Entry } from './entry.ts';
import { type Change, SeriesTracker } from './series-tracker.ts';
import { insert, remove } from './sorted-entries.ts';

/** Returns the entries that pass a filter, in their order. */
export type EntryFilter = (entries: readonly Entry[]) => readonly Entry[];

export const EVERYTHING: EntryFilter = (entries) => entries;
export const NOTHING: EntryFilter = () => [];

const MIN_RETAINED = 1000;
/** Data that is replaced twice within this time is flooding. */
const FLOOD_MS = 2000;

const timeOf = (entry: Entry | undefined): number => Date.parse(entry?.record.time ?? '');

/**
 * Whether data with no overlap still continues the same log. A flood can replace all of a source's
 * records between two updates, but so can a change of source.
 */
function isSameLog({ gone, added }: Change, isFlooding: boolean): boolean {
  const goesBack = !isFlooding && timeOf(added[0]) < timeOf(gone[gone.length >> 1]);
  return added.length >= 0.8 * gone.length && !goesBack;
}

/**
 * The entries of one log or several, in order. An entry that the data has dropped is kept while the
 * user has scrolled back to it, or while a filter leaves room for it, so that rare matches stay, as
 * under grep.
 */
export class EntryBuffer {
  all: Entry[] = [];
  shown: Entry[] = [];
  /** The shown entries that match the search. */
  found: Entry[] = [];
  /** Whether records have been dropped unseen since `retain` was called. */
  hasLost = false;
  private serial = 0;
  private retainedUpTo = 0;
  private latest = 0;
  private replacedAt = -Infinity;
  /** Entries kept although their data has dropped them, the oldest first. */
  private kept: Entry[] = [];
  /** How many entries that are still in the data are hidden by the filter. */
  private hidden = 0;
  private filter = EVERYTHING;
  private search = NOTHING;
  private readonly trackers: SeriesTracker[];
  private readonly hasTimes: boolean[] = [];

  constructor(logs: number) {
    this.trackers = Array.from(
      { length: logs },
      (_, index) => new SeriesTracker(index, () => ++this.serial),
    );
  }

  /** Retains the present entries, even after the data drops them. */
  retain(): void {
    this.retainedUpTo = this.serial;
  }

  isRetained(entry: Entry): boolean {
    return entry.serial <= this.retainedUpTo;
  }

  release(): void {
    this.retainedUpTo = 0;
    this.hasLost = false;
    this.prune();
  }

  /** Reads each log's data. Returns true if one of them has been replaced by a different log. */
  update(values: readonly unknown[], now: number): boolean {
    let isReplaced = false;
    for (const [index, tracker] of this.trackers.entries()) {
      const before = tracker.entries.at(-1);
      const change = tracker.update(values[index], now);
      if (!change) continue;
      if (this.trackers.length > 1) this.assignTimes(change, before, index);
      const isFlooding = now > this.replacedAt && now - this.replacedAt < FLOOD_MS;
      if (change.isDiscontinuous) this.replacedAt = now;
      const isOther =
        change.isDiscontinuous && !(this.retainedUpTo > 0 && isSameLog(change, isFlooding));
      this.apply(change);
      if (isOther) this.dropKept((entry) => entry.series === index);
      this.prune();
      isReplaced ||= isOther;
    }
    return isReplaced;
  }

  setFilters(filter: EntryFilter, search: EntryFilter): void {
    if (filter === this.filter && search === this.search) return;
    if (filter !== this.filter) {
      this.filter = filter;
      this.hidden = 0;
      this.shown = [...this.applyFilter(this.all)];
    }
    this.search = search;
    this.found = [...search(this.shown)];
    this.prune();
  }

  /**
   * Sets the times that merged logs are ordered by. A record without a time stays under the one
   * before it, and a log without any times is ordered by arrival.
   */
  private assignTimes(
    { added, revised, isDiscontinuous }: Change,
    before: Entry | undefined,
    log: number,
  ): void {
    const dated = added.find((entry) => entry.record.time !== null);
    this.hasTimes[log] ||= dated !== undefined;
    let time = (isDiscontinuous ? undefined : before?.time) ?? (timeOf(dated) || this.latest);
    for (const [index, entry] of added.entries()) {
      time = timeOf(entry) || (this.hasTimes[log] ? time : this.latest);
      entry.time = revised[index]?.time ?? time;
      this.latest = Math.max(this.latest, time);
    }
  }

  private applyFilter(entries: readonly Entry[]): readonly Entry[] {
    const passed = this.filter(entries);
    for (const entry of entries) entry.isShown = false;
    for (const entry of passed) entry.isShown = true;
    for (const entry of entries) if (!entry.isShown && !entry.isGone) this.hidden++;
    return passed;
  }

  private apply({ gone, added, revised, isDiscontinuous }: Change): void {
    for (const entry of [...gone, ...revised]) {
      entry.isGone = true;
      if (!entry.isShown) this.hidden--;
    }
    this.kept = this.kept.concat(gone);
    this.drop(revised.toSorted(compare));
    const last = gone.at(-1);
    if (isDiscontinuous && last) last.isBeforeGap = true;
    this.hasLost ||= isDiscontinuous && this.retainedUpTo > 0;
    const sorted = this.trackers.length > 1 ? added.toSorted(compare) : added;
    const passed = this.applyFilter(sorted);
    insert(this.all, sorted);
    insert(this.shown, passed);
    insert(this.found, this.search(passed));
  }

  private prune(): void {
    const live = this.trackers.reduce((sum, { entries }) => sum + entries.length, 0);
    let retainedRoom = Math.max(MIN_RETAINED, 2 * live);
    let spareRoom = this.hidden;
    let isAfterGap = false;
    this.dropKept((entry) => {
      const isRetained = this.isRetained(entry);
      const stays = isRetained ? retainedRoom-- > 0 : entry.isShown && spareRoom-- > 0;
      entry.isBeforeGap ||= isAfterGap;
      isAfterGap = !stays;
      this.hasLost ||= !stays && !isRetained && entry.isShown && this.retainedUpTo > 0;
      return !stays;
    });
  }

  /** Drops the kept entries for which `isExpired` holds, testing the newest first. */
  private dropKept(isExpired: (entry: Entry) => boolean): void {
    const remaining: Entry[] = [];
    const expired: Entry[] = [];
    for (const entry of this.kept.reverse()) (isExpired(entry) ? expired : remaining).push(entry);
    this.kept = remaining.reverse();
    this.drop(expired.reverse().sort(compare));
  }

  private drop(entries: readonly Entry[]): void {
    for (const list of [this.all, this.shown, this.found]) remove(list, entries);
  }
}
