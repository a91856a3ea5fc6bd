/** The state of a `group` step: for each key, and each slot of time, a tally. */
import type { DataRecord } from '../../formats/record.ts';
import { detach } from '../rows.ts';
import type { Tally } from './figure.ts';
import { EMPTY_TALLY, type Tallies } from './tallies.ts';

export interface Group {
  /** The values of the `by` fields. */
  readonly labels: readonly unknown[];
  readonly tallies: Map<number, Tally>;
  /** The tally that was last added to, which the next record most likely goes to as well. */
  latest: Tally;
  /** That tally's slot, if the group still has it. */
  latestSlot: number | undefined;
  /** The row that was last made from all its tallies, until any changes. */
  row?: DataRecord;
  /** The same for its number in the figure that groups are ranked by: see `TopGroups`. */
  rank?: number;
}

export const MAX_GROUPS = 50_000;
export const OTHER_LABEL = '(other)';
/** Groups with buckets or a window have many tallies each, so there is a limit on those too. */
const MAX_TALLIES = 250_000;
const OTHER_KEY = '\x02other';
/** Merging takes a sort of all groups, so each time makes room for many more. */
const MERGED_SHARE = 0.2;

export class Groups {
  private readonly groups = new Map<string, Group>();
  private oldestSlot = Infinity;

  constructor(readonly tallies: Tallies) {}

  get all(): Iterable<Group> {
    return this.groups.values();
  }

  get hasMerged(): boolean {
    return this.groups.has(OTHER_KEY);
  }

  /** The first slot that any group has, or Infinity. */
  get firstSlot(): number {
    return this.oldestSlot;
  }

  find(key: string): Group | undefined {
    return this.groups.get(key);
  }

  create(key: string, labels: readonly unknown[]): Group {
    const group: Group = {
      labels: labels.map(detach),
      tallies: new Map(),
      latest: EMPTY_TALLY,
      latestSlot: undefined,
      row: undefined,
      rank: undefined,
    };
    // With one field of text, the key and the label can be one string.
    const [label] = group.labels;
    this.groups.set(label === key && typeof label === 'string' ? label : detach(key), group);
    return group;
  }

  /** Returns a slot's tally for the caller to change, and drops what was cached of the group. */
  tallyOf(group: Group, slot: number): Tally {
    if (group.latestSlot !== slot) {
      group.latest = group.tallies.get(slot) ?? this.addTally(group, slot);
      group.latestSlot = slot;
    }
    group.row = undefined;
    group.rank = undefined;
    return group.latest;
  }

  /** All of a group's tallies as one, which lasts until the next call. */
  totalOf({ tallies, latest, latestSlot }: Group): Tally {
    const isOnly = latestSlot !== undefined && tallies.size === 1;
    return isOnly ? latest : this.tallies.totalOf(tallies.values());
  }

  forgetBefore(firstKept: number): void {
    if (this.oldestSlot >= firstKept) return;
    this.oldestSlot = Infinity;
    for (const [key, group] of this.groups) {
      for (const [slot, tally] of group.tallies) {
        if (slot >= firstKept) this.oldestSlot = Math.min(this.oldestSlot, slot);
        else {
          group.tallies.delete(slot);
          group.row = undefined;
          group.rank = undefined;
          group.latestSlot = undefined;
          this.tallies.release(tally);
        }
      }
      if (group.tallies.size === 0) this.groups.delete(key);
    }
  }

  /** Merges the rarest groups into one, if there are too many. */
  enforceLimits(): void {
    const isFull = (): boolean => this.groups.size > MAX_GROUPS || this.tallies.count > MAX_TALLIES;
    while (isFull() && this.groups.size > 2) this.mergeRarest();
  }

  private mergeRarest(): void {
    const counted = [...this.groups].flatMap(([key, group]) => {
      let records = 0;
      for (const tally of group.tallies.values()) records += this.tallies.recordsIn(tally);
      return key === OTHER_KEY ? [] : { key, group, records };
    });
    counted.sort((a, b) => a.records - b.records);
    for (const { key, group } of counted.slice(0, Math.ceil(counted.length * MERGED_SHARE))) {
      const labels = group.labels.map(() => OTHER_LABEL);
      const other = this.find(OTHER_KEY) ?? this.create(OTHER_KEY, labels);
      for (const [slot, tally] of group.tallies) {
        this.tallies.merge(this.tallyOf(other, slot), tally);
        this.tallies.release(tally);
      }
      this.groups.delete(key);
    }
  }

  private addTally(group: Group, slot: number): Tally {
    const tally = this.tallies.create();
    group.tallies.set(slot, tally);
    this.oldestSlot = Math.min(this.oldestSlot, slot);
    return tally;
  }
}
