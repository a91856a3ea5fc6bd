import { isDeepStrictEqual } from 'node:util';
import { findTables } from '../../formats/table-json.ts';
import { type StatusFacts, shifted } from '../data/status.ts';
import type { Moment } from './playback.ts';
import { weightBeyond, weightOf } from './weight.ts';

interface Entry extends Moment {
  status: StatusFacts;
  time: number;
  /** When the first of the samples that it stands for came. */
  since: number;
  /** The bytes that forgetting it would free. None until it has a `next`. */
  weight: number;
  /** When a sample first came that changed nothing. */
  repeatedAt?: number;
  next?: Entry;
}

/** How a source's value stands to its last. A stream of `records` holds most of the very same ones. */
export type Flow = 'polled' | 'stream' | 'records';

interface Track {
  /** Undefined once a reload has left it without a place in the dashboard. */
  address?: string;
  first: Entry;
  last: Entry;
  beforeLast?: Entry;
}

/** A source that changes faster than this keeps its latest sample of each such stretch. */
const GRAIN_MS = 200;
/** Changes this close together are one step. */
const STEP_MS = 100;
const ENTRY_BYTES = 300;
const GONE: Moment = { status: { state: 'loading', hasValue: false, reason: 'gone' }, value: null };

function isSame(a: Moment, b: Moment, flow: Flow): boolean {
  const [one, other] = [a.status, b.status];
  if (b.figures || one.state !== other.state || one.reason !== other.reason) return false;
  if (a.value === b.value) return true;
  if (flow !== 'polled' || !isDeepStrictEqual(a.value, b.value)) return false;
  return isDeepStrictEqual(findTables(a.value), findTables(b.value));
}

/** The recent past of every source, within a budget of bytes. Each source's newest value is free. */
export class Timeline {
  /** The moment on show, up to which nothing may be replaced. */
  pinned = -Infinity;
  /** The earliest moment at which every source's value is still known. */
  start = Infinity;
  bytes = 0;
  private readonly tracks = new Map<string, Track>();

  constructor(public budget: number) {}

  add(
    key: string,
    address: string | undefined,
    time: number,
    moment: Moment,
    flow: Flow = 'polled',
  ): void {
    const track = this.tracks.get(key);
    const entry: Entry = { ...moment, time, since: time, weight: 0 };
    if (!track) {
      this.start = Math.min(this.start, time);
      this.tracks.set(key, { address, first: entry, last: entry });
      return;
    }
    track.address = address;
    const { last, beforeLast } = track;
    if (isSame(last, moment, flow)) {
      last.repeatedAt ??= time;
      return;
    }
    const isMerged =
      last.time > this.pinned &&
      time - last.since < GRAIN_MS &&
      last.status.state === moment.status.state;
    entry.time = Math.max(time, last.time);
    if (isMerged) entry.since = last.since;
    track.beforeLast = (isMerged && beforeLast) || last;
    track.last = entry;
    this.link(track.beforeLast, entry, flow);
    while (this.bytes > this.budget && this.forgetOldest());
  }

  /** A source no longer runs. Its past stays until it is the oldest. */
  retire(key: string, time: number): void {
    const track = this.tracks.get(key);
    if (track) this.add(key, track.address, time, GONE);
  }

  /** Dates all that it holds anew, by so many milliseconds. */
  shift(by: number): void {
    this.pinned += by;
    this.start += by;
    for (const { first } of this.tracks.values()) {
      for (let entry: Entry | undefined = first; entry; entry = entry.next) {
        entry.status = shifted(entry.status, by);
        entry.time += by;
        entry.since += by;
        if (entry.repeatedAt !== undefined) entry.repeatedAt += by;
      }
    }
  }

  /** After a reload: the address of each source that runs on, by its key. */
  readdress(addresses: ReadonlyMap<string, string>): void {
    for (const [key, track] of this.tracks) track.address = addresses.get(key);
  }

  at(address: string, time: number): Moment | undefined {
    let entry = [...this.tracks.values()].findLast((track) => track.address === address)?.first;
    let before: Entry | undefined;
    while (entry?.next && entry.next.time <= time) [before, entry] = [entry, entry.next];
    if (!entry || entry.time > Math.max(time, this.start)) return undefined;
    if ((entry.repeatedAt ?? Infinity) <= time) before = entry;
    const { status, value, figures } = entry;
    return { status, value, figures, previous: before?.status.hasValue ? before.value : undefined };
  }

  /** The moments that can be stepped to, in order. */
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

  private link(entry: Entry, next: Entry, flow: Flow): void {
    const { value, figures } = entry;
    const own = flow === 'records' ? weightBeyond(value, next.value) : weightOf(value);
    const weight = ENTRY_BYTES + weightOf(figures) + own;
    this.bytes += weight - entry.weight;
    entry.weight = weight;
    entry.next = next;
  }

  /** Forgets the value that was replaced longest ago. Gives false if there is none. */
  private forgetOldest(): boolean {
    let oldest: Track | undefined;
    for (const [key, track] of this.tracks) {
      if (track.first.status === GONE.status && !track.first.next) this.tracks.delete(key);
      if ((track.first.next?.time ?? Infinity) < (oldest?.first.next?.time ?? Infinity))
        oldest = track;
    }
    const next = oldest?.first.next;
    if (!oldest || !next) return false;
    this.bytes -= oldest.first.weight;
    if (oldest.beforeLast === oldest.first) oldest.beforeLast = undefined;
    oldest.first = next;
    this.start = Math.max(this.start, next.time);
    return true;
  }
}
