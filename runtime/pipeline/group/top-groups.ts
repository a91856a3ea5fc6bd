import type { Column } from '../../formats/table.ts';
import { sortKeyPath } from '../../formats/values/sort-rows.ts';
import type { TopRows } from '../step.ts';
import type { Figure } from './figure.ts';
import type { Group, Groups } from './groups.ts';

/**
 * Finds the groups that a `sort` and a `limit` will take, so that the others need no rows. Ranks
 * change little between a stream's results, so the last result's cut-off rules out most groups.
 */
export class TopGroups {
  /** The index of the figure that is sorted by, or -1. */
  private readonly place: number;
  private cutoff = -Infinity;

  constructor(
    private readonly groups: Groups,
    private readonly figures: readonly Figure[],
    private readonly top: TopRows,
  ) {
    this.place = figures.findIndex(({ name }) => name === sortKeyPath(top.key));
  }

  /** The top groups and any that tie with the last, in their own order; or all, if the key is no number. */
  select(columns: readonly Column[]): Iterable<Group> {
    const name = this.figures[this.place]?.name;
    const isNumber = columns.some((column) => column.name === name && column.type === 'number');
    return (isNumber && this.findTop()) || this.groups.all;
  }

  private findTop(): Group[] | undefined {
    const { count } = this.top;
    const candidates: Group[] = [];
    for (const group of this.groups.all) {
      group.rank ??= this.rankOf(group);
      if (Number.isNaN(group.rank)) return undefined;
      if (group.rank >= this.cutoff) candidates.push(group);
    }
    if (candidates.length < count) {
      if (this.cutoff === -Infinity) return candidates;
      this.cutoff = -Infinity;
      return this.findTop();
    }
    const ranks = new Float64Array(candidates.map(({ rank = 0 }) => rank)).sort();
    this.cutoff = ranks[ranks.length - count] ?? -Infinity;
    return candidates.filter(({ rank = 0 }) => rank >= this.cutoff);
  }

  /** A higher rank sorts earlier, and an empty cell last. NaN for a cell that is no plain number. */
  private rankOf(group: Group): number {
    const { figures, place } = this;
    const tally = this.groups.totalOf(group);
    // Making a row detaches its cells, but this group may never get one.
    for (const figure of figures) figure.detach(tally);
    const cell = figures[place]?.result(tally);
    if (cell === null) return -Infinity;
    if (typeof cell !== 'number' || !Number.isFinite(cell)) return Number.NaN;
    return this.top.key.startsWith('-') ? cell : -cell;
  }
}
