import { closestMatch, describeUnknown } from '../expressions/suggestions.ts';
import { DataError } from '../formats/data-error.ts';
import { isRecord } from '../formats/record.ts';
import { isTable } from '../formats/table.ts';
import { type Getter, getterOf } from './rows.ts';
import type { StepContext } from './step.ts';

const EXAMPLE_ROWS = 20;
const MAX_KNOWN_PATHS = 200;

/** Notices the fields that a step names and that no row has had. */
export class FieldCheck {
  private readonly unseen: Map<string, Getter>;
  private readonly known = new Set<string>();

  constructor(
    private readonly keys: readonly string[],
    others: readonly string[],
  ) {
    this.unseen = new Map([...keys, ...others].map((path) => [path, getterOf(path)]));
  }

  /** Until then it needs whole rows, to suggest another field. */
  get hasSeenAll(): boolean {
    return this.unseen.size === 0;
  }

  see(value: unknown): void {
    if (this.unseen.size === 0) return;
    const rows = Array.isArray(value) ? value : [value];
    for (const [path, get] of this.unseen) {
      const isColumn = isTable(value) && value.columns.some(({ name }) => name === path);
      if (isColumn || rows.some((row) => get(row) !== undefined)) this.unseen.delete(path);
    }
    for (const row of rows.slice(0, EXAMPLE_ROWS)) this.notePaths(row, '');
  }

  /** A misspelt field or a missing key is an error. Any other may just be rare, and gets a warning. */
  report({ warn }: StepContext): void {
    if (this.known.size === 0) return;
    for (const path of this.unseen.keys()) {
      const nested = [...this.known].find((known) => known.endsWith(`.${path}`));
      const message = nested
        ? `unknown field "${path}": did you mean "${nested}"?`
        : describeUnknown('field', path, this.known);
      if (nested || this.keys.includes(path) || closestMatch(path, this.known))
        throw new DataError(message);
      warn(message);
    }
  }

  private notePaths(row: unknown, prefix: string): void {
    if (!isRecord(row)) return;
    for (const [name, value] of Object.entries(row)) {
      if (this.known.size >= MAX_KNOWN_PATHS) return;
      this.known.add(prefix + name);
      if (prefix === '') this.notePaths(value, `${name}.`);
    }
  }
}
