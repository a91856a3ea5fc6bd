import { compare, type Entry } from './entry.ts';
import { insert, remove } from './ranked.ts';
import { type Change, Track } from './track.ts';

/** Gives those of some entries that pass, in their order. */
export type Sieve = (entries: readonly Entry[]) => readonly Entry[];

export const EVERYTHING: Sieve = (entries) => entries;
export const NOTHING: Sieve = () => [];

const LEAST_HELD = 1000;
/** Data that is replaced twice within this time is flooding. */
const FLOOD_MS = 2000;

const timeOf = (entry: Entry | undefined): number => Date.parse(entry?.record.time ?? '');

/** A flood can replace all that a source holds between two looks. So can a change of source. */
function isSameLog({ gone, added }: Change, isFlooding: boolean): boolean {
  const goesBack = !isFlooding && timeOf(added[0]) < timeOf(gone[gone.length >> 1]);
  return added.length >= 0.8 * gone.length && !goesBack;
}

/**
 * The entries of one log or several, in order. An entry outlasts its data while the reader has
 * scrolled back to it, or while a filter leaves room for it: rare matches stay, as under grep.
 */
export class Timeline {
  all: Entry[] = [];
  shown: Entry[] = [];
  /** Those shown that the search finds. */
  found: Entry[] = [];
  /** Whether records have come and gone unseen since the log was held. */
  hasLost = false;
  private serial = 0;
  private heldUpTo = 0;
  private latest = 0;
  private replacedAt = -Infinity;
  /** Entries that their data has dropped, the oldest first. */
  private outlasting: Entry[] = [];
  /** How many of those that the data still has are hidden. */
  private hidden = 0;
  private filter = EVERYTHING;
  private search = NOTHING;
  private readonly tracks: Track[];
  private readonly hasTimes: boolean[] = [];

  constructor(logs: number) {
    this.tracks = Array.from({ length: logs }, (_, index) => new Track(index, () => ++this.serial));
  }

  /** Keeps all that is here now, however much the data drops. */
  hold(): void {
    this.heldUpTo = this.serial;
  }

  isHeld(entry: Entry): boolean {
    return entry.serial <= this.heldUpTo;
  }

  release(): void {
    this.heldUpTo = 0;
    this.hasLost = false;
    this.prune();
  }

  /** Takes in each log's data. Gives true if one of them is now another log altogether. */
  update(values: readonly unknown[], now: number): boolean {
    let isReplaced = false;
    for (const [index, track] of this.tracks.entries()) {
      const before = track.entries.at(-1);
      const change = track.update(values[index], now);
      if (!change) continue;
      if (this.tracks.length > 1) this.date(change, before, index);
      const isFlooding = now > this.replacedAt && now - this.replacedAt < FLOOD_MS;
      if (change.isBreak) this.replacedAt = now;
      const isOther = change.isBreak && !(this.heldUpTo > 0 && isSameLog(change, isFlooding));
      this.apply(change);
      if (isOther) this.forget((entry) => entry.series === index);
      this.prune();
      isReplaced ||= isOther;
    }
    return isReplaced;
  }

  sift(filter: Sieve, search: Sieve): void {
    if (filter === this.filter && search === this.search) return;
    if (filter !== this.filter) {
      this.filter = filter;
      this.hidden = 0;
      this.shown = [...this.judge(this.all)];
    }
    this.search = search;
    this.found = [...search(this.shown)];
    this.prune();
  }

  /** A record without a time stays under the one before it, and a log without any goes by arrival. */
  private date({ added, outgrown, isBreak }: Change, before: Entry | undefined, log: number): void {
    const dated = added.find((entry) => entry.record.time !== null);
    this.hasTimes[log] ||= dated !== undefined;
    let time = (isBreak ? undefined : before?.time) ?? (timeOf(dated) || this.latest);
    for (const [index, entry] of added.entries()) {
      time = timeOf(entry) || (this.hasTimes[log] ? time : this.latest);
      entry.time = outgrown[index]?.time ?? time;
      this.latest = Math.max(this.latest, time);
    }
  }

  private judge(entries: readonly Entry[]): readonly Entry[] {
    const passed = this.filter(entries);
    for (const entry of entries) entry.isShown = false;
    for (const entry of passed) entry.isShown = true;
    for (const entry of entries) if (!entry.isShown && !entry.isGone) this.hidden++;
    return passed;
  }

  private apply({ gone, added, outgrown, isBreak }: Change): void {
    for (const entry of [...gone, ...outgrown]) {
      entry.isGone = true;
      if (!entry.isShown) this.hidden--;
    }
    this.outlasting = this.outlasting.concat(gone);
    this.drop(outgrown.toSorted(compare));
    const last = gone.at(-1);
    if (isBreak && last) last.isBeforeGap = true;
    this.hasLost ||= isBreak && this.heldUpTo > 0;
    const ranked = this.tracks.length > 1 ? added.toSorted(compare) : added;
    const passed = this.judge(ranked);
    insert(this.all, ranked);
    insert(this.shown, passed);
    insert(this.found, this.search(passed));
  }

  private prune(): void {
    const live = this.tracks.reduce((sum, { entries }) => sum + entries.length, 0);
    let heldRoom = Math.max(LEAST_HELD, 2 * live);
    let spareRoom = this.hidden;
    let isAfterGap = false;
    this.forget((entry) => {
      const isHeld = this.isHeld(entry);
      const stays = isHeld ? heldRoom-- > 0 : entry.isShown && spareRoom-- > 0;
      entry.isBeforeGap ||= isAfterGap;
      isAfterGap = !stays;
      this.hasLost ||= !stays && !isHeld && entry.isShown && this.heldUpTo > 0;
      return !stays;
    });
  }

  /** Asks about each outlasting entry, the newest first. */
  private forget(isOver: (entry: Entry) => boolean): void {
    const kept: Entry[] = [];
    const over: Entry[] = [];
    for (const entry of this.outlasting.reverse()) (isOver(entry) ? over : kept).push(entry);
    this.outlasting = kept.reverse();
    this.drop(over.reverse().sort(compare));
  }

  private drop(entries: readonly Entry[]): void {
    for (const list of [this.all, this.shown, this.found]) remove(list, entries);
  }
}
