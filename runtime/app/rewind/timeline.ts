import { isDeepStrictEqual } from 'node:util';
import type { SourceSnapshot } from '../../data/source-snapshot.ts';
import { type SourceStatus, shiftStatus } from '../../data/status.ts';
import { findTables } from '../../formats/table-json.ts';
import { estimateSize, estimateUnsharedSize } from './estimate-size.ts';

interface Entry extends SourceSnapshot {
  status: SourceStatus;
  time: number;
  /** The time of the first sample that was merged into this entry. */
  firstTime: number;
  /** The memory that evicting this entry would free. Zero until it has a `next`. */
  bytes: number;
  /** The time of the first later sample that changed nothing. */
  unchangedAt?: number;
  next?: Entry;
}

/**
 * How a source updates its value. With `records`, successive values share most of their record
 * objects.
 */
export type UpdateKind = 'polled' | 'stream' | 'records';

interface Track {
  /** Undefined once a reload has removed the source from the dashboard. */
  address?: string;
  first: Entry;
  last: Entry;
  beforeLast?: Entry;
}

/** A source that changes faster than this keeps only the latest sample of each such interval. */
const MERGE_WINDOW_MS = 200;
/** Changes this close together are one step. */
const STEP_MS = 100;
const ENTRY_BYTES = 300;
const REMOVED: SourceSnapshot = {
  status: { state: 'loading', hasValue: false, reason: 'gone' },
  value: null,
};

function isSame(a: SourceSnapshot, b: SourceSnapshot, updateKind: UpdateKind): boolean {
  const [one, other] = [a.status, b.status];
  if (b.figures || one.state !== other.state || one.reason !== other.reason) return false;
  if (one.isDown !== other.isDown) return false;
  if (one.code !== other.code || one.warning !== other.warning) return false;
  if (one.progress !== other.progress) return false;
  if (a.value === b.value) return true;
  if (updateKind !== 'polled' || !isDeepStrictEqual(a.value, b.value)) return false;
  return isDeepStrictEqual(findTables(a.value), findTables(b.value));
}

/**
 * The recent samples of every source, within a memory budget. Each source's newest value is not
 * counted.
 */
export class Timeline {
  /** The time being shown. Entries up to it are never merged with newer samples. */
  shownTime = -Infinity;
  /** The earliest time at which every source's value is still known. */
  start = Infinity;
  bytes = 0;
  private readonly tracks = new Map<string, Track>();

  constructor(public budget: number) {}

  add(
    key: string,
    address: string | undefined,
    time: number,
    snapshot: SourceSnapshot,
    updateKind: UpdateKind = 'polled',
  ): void {
    const track = this.tracks.get(key);
    const entry: Entry = { ...snapshot, time, firstTime: time, bytes: 0 };
    if (!track) {
      this.start = Math.min(this.start, time);
      this.tracks.set(key, { address, first: entry, last: entry });
      return;
    }
    track.address = address;
    const { last, beforeLast } = track;
    if (isSame(last, snapshot, updateKind)) {
      last.unchangedAt ??= time;
      return;
    }
    const isMerged =
      last.time > this.shownTime &&
      time - last.firstTime < MERGE_WINDOW_MS &&
      last.status.state === snapshot.status.state &&
      last.status.isDown === snapshot.status.isDown;
    entry.time = Math.max(time, last.time);
    if (isMerged) entry.firstTime = last.firstTime;
    track.beforeLast = (isMerged && beforeLast) || last;
    track.last = entry;
    this.link(track.beforeLast, entry, updateKind);
    while (this.bytes > this.budget && this.evictOldest());
  }

  /** Marks a source as stopped. Its entries stay until they are evicted. */
  removeSource(key: string, time: number): void {
    const track = this.tracks.get(key);
    if (track) this.add(key, track.address, time, REMOVED);
  }

  /** Adds `by` milliseconds to every stored time, after the clock has jumped. */
  shift(by: number): void {
    this.shownTime += by;
    this.start += by;
    for (const { first } of this.tracks.values()) {
      for (let entry: Entry | undefined = first; entry; entry = entry.next) {
        entry.status = shiftStatus(entry.status, by);
        entry.time += by;
        entry.firstTime += by;
        if (entry.unchangedAt !== undefined) entry.unchangedAt += by;
      }
    }
  }

  /** Call after a reload, with the new address of each source that is still running, by key. */
  updateAddresses(addresses: ReadonlyMap<string, string>): void {
    for (const [key, track] of this.tracks) track.address = addresses.get(key);
  }

  at(address: string, time: number): SourceSnapshot | undefined {
    let entry = [...this.tracks.values()].findLast((track) => track.address === address)?.first;
    let before: Entry | undefined;
    while (entry?.next && entry.next.time <= time) [before, entry] = [entry, entry.next];
    if (!entry || entry.time > Math.max(time, this.start)) return undefined;
    if ((entry.unchangedAt ?? Infinity) <= time) before = entry;
    const { status, value, figures } = entry;
    return { status, value, figures, previous: before?.status.hasValue ? before.value : undefined };
  }

  /** The times that can be stepped to, in order. */
  steps(): number[] {
    const times: number[] = [];
    for (const { first } of this.tracks.values()) {
      for (let entry: Entry | undefined = first; entry; entry = entry.next) {
        if (entry.status.state !== 'loading') times.push(Math.max(entry.time, this.start));
      }
    }
    const steps: number[] = [];
    for (const time of Float64Array.from(times).sort().reverse()) {
      if ((steps.at(-1) ?? Infinity) - time >= STEP_MS) steps.push(time);
    }
    return steps.reverse();
  }

  private link(entry: Entry, next: Entry, updateKind: UpdateKind): void {
    const { value, figures } = entry;
    const own =
      updateKind === 'records' ? estimateUnsharedSize(value, next.value) : estimateSize(value);
    const bytes = ENTRY_BYTES + estimateSize(figures) + own;
    this.bytes += bytes - entry.bytes;
    entry.bytes = bytes;
    entry.next = next;
  }

  /** Evicts the value that was replaced longest ago. Returns false if there is none. */
  private evictOldest(): boolean {
    let oldest: Track | undefined;
    for (const [key, track] of this.tracks) {
      if (track.first.status === REMOVED.status && !track.first.next) this.tracks.delete(key);
      if ((track.first.next?.time ?? Infinity) < (oldest?.first.next?.time ?? Infinity))
        oldest = track;
    }
    const next = oldest?.first.next;
    if (!oldest || !next) return false;
    this.bytes -= oldest.first.bytes;
    if (oldest.beforeLast === oldest.first) oldest.beforeLast = undefined;
    oldest.first = next;
    this.start = Math.max(this.start, next.time);
    return true;
  }
}
