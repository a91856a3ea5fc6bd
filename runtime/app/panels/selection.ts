/** Tells whether a widget's selection is still the same row, from one sample or key press to the next. */
import { isDeepStrictEqual } from 'node:util';
import { field, isRecord } from '../../formats/record.ts';
import { isNumeric } from '../../widgets/parts/data/command-output.ts';
import { hasNamedKey, identify, matchesItem } from '../../widgets/parts/data/row-key.ts';

export interface SelectionNames {
  /** Stays the same while one row is selected. */
  readonly row: string;
  /** Also stays while unchanging rows take each other's place as they arrive, as in a log that follows. */
  readonly series: string;
}

function rowsAround(row: unknown, options: unknown): readonly unknown[] {
  const data = field(options, 'data');
  return Array.isArray(data) && data.includes(row) ? data : [row];
}

export class Selection {
  private known?: SelectionNames;
  /** Whether the row's values have changed while it was selected. */
  private hasChanged = false;

  constructor(
    private readonly row: unknown,
    private readonly options: unknown,
  ) {}

  /** Naming a row takes a guess at the rows' key, so it waits for a reader. */
  get names(): SelectionNames {
    if (this.known) return this.known;
    const { row, options, rowKey } = this;
    const identity = Array.isArray(row) ? row[0] : identify(row, rowsAround(row, options), rowKey);
    const name = JSON.stringify(identity) ?? '';
    this.known = { row: name, series: name };
    return this.known;
  }

  /** Takes over the names that still apply. The guessed key may differ in each sample, and so may its value. */
  follow(earlier: Selection, earlierOptions: unknown = earlier.options): void {
    const { row, options, rowKey } = this;
    const isMoved = row !== earlier.row && field(options, 'data') === field(earlierOptions, 'data');
    if (!earlier.known || isMoved) return;
    const before = rowsAround(earlier.row, earlierOptions);
    // A stream's records stay the same objects, which tells apart even those that look alike.
    const isKept = isRecord(row) && rowsAround(row, options).includes(earlier.row);
    const isNew = (): boolean =>
      isKept ? !before.includes(row) : !before.some(matchesItem(row, before, rowKey));
    if (isKept ? row === earlier.row : this.isSameRow(earlier.row, before)) {
      this.known = earlier.known;
      this.hasChanged = earlier.hasChanged || !isDeepStrictEqual(row, earlier.row);
    } else if (!earlier.hasChanged && isNew())
      this.known = { row: this.names.row, series: earlier.known.series };
  }

  private get rowKey(): string | undefined {
    const key = field(this.options, 'row-key');
    return typeof key === 'string' ? key : undefined;
  }

  private isSameRow(earlier: unknown, before: readonly unknown[]): boolean {
    const { row, options, rowKey } = this;
    if (Array.isArray(row) && Array.isArray(earlier) && row[0] === earlier[0]) return true;
    const rows = rowsAround(row, options);
    const isEarlier = matchesItem(earlier, rows, rowKey);
    if (isEarlier(row) || matchesItem(earlier, before, rowKey)(row)) return true;
    if (rowKey !== undefined || hasNamedKey(rows)) return false;
    if (rows.length !== before.length || rows.some(isEarlier)) return false;
    // Unless a row that was there has moved up, what was taken for a key is a value that changes.
    const identity = identify(row, before, undefined);
    const cells = isRecord(identity) ? Object.values(identity) : [identity];
    return cells.every(isNumeric) || !before.some(matchesItem(row, before, undefined));
  }
}
