/** Chooses the x and y fields of rows to plot. */
import { DataError } from '../../../formats/data-error.ts';
import { fieldAt } from '../../../formats/record.ts';
import { columnNames } from '../../../formats/table.ts';
import { areTimes } from './axis-times.ts';
import { isAmount } from './command-output.ts';
import { missingField } from './missing-fields.ts';
import { isBlank, isText } from './read-numbers.ts';

/** The `x`, `y` and `group-by` options. */
export interface Fields {
  readonly x?: string;
  readonly y?: string | readonly string[];
  readonly groupBy?: string;
}

const X_NAME = /^(?:x|t|ts|time|timestamp|date|year|month|week|day|hour|step|label|labels|name)$/i;
/** A number of ten digits is a Unix time only under a name such as `created_at`. */
const TIME_NAME =
  /(?:^|[^a-z])(?:at|on|ts|dt|day|epoch|created|updated)(?:$|[^a-z])|[a-z](?:At|On)$|time|date|Time|Date|TIME|DATE|_AT$/;
const Y_NAME = /^(?:y|value)$/i;
const ROWS_TO_GUESS_FROM = 50;
const MAX_GUESSED_FIELDS = 8;

function checkExists(name: string, rows: readonly unknown[]): void {
  const message = missingField(rows, name);
  if (message) throw new DataError(message);
}

/** Returns the fields that the options name, and guesses any that they leave out. */
export function chooseFields(rows: readonly unknown[], named: Fields): { x?: string; y: string[] } {
  const givenY = named.y === undefined ? [] : [named.y].flat();
  const given = [named.x ?? [], givenY, named.groupBy ?? []].flat();
  for (const name of given) checkExists(name, rows);

  const first = rows.slice(0, ROWS_TO_GUESS_FROM);
  const cellsOf = (name: string): unknown[] => first.map((row) => fieldAt(row, name));
  const isNumbers = (name: string): boolean => {
    const cells = cellsOf(name).filter((cell) => typeof cell === 'number' || !isBlank(cell));
    return cells.filter(isAmount).length * 2 > cells.length;
  };
  const isWords = (name: string): boolean => cellsOf(name).some(isText) && !isNumbers(name);
  // Text such as "2xx" reads as a number, but beside real numbers it is their label.
  const hasRealNumbers = (name: string): boolean =>
    cellsOf(name).some((cell) => typeof cell === 'number');

  const names = columnNames(rows).filter((name) => !given.includes(name));
  const x =
    named.x ??
    names.find((name) => X_NAME.test(name) && names.length + givenY.length > 1) ??
    names.find(
      (name) => TIME_NAME.test(name) && names.length + givenY.length > 1 && areTimes(cellsOf(name)),
    ) ??
    names.find(isWords) ??
    (names.some(hasRealNumbers) ? names.find((name) => cellsOf(name).every(isText)) : undefined);
  if (givenY.length > 0) return { x, y: givenY };

  const others = names.filter((name) => name !== x);
  const value = others.find((name) => Y_NAME.test(name));
  const y = value === undefined ? others.filter(isNumbers).slice(0, MAX_GUESSED_FIELDS) : [value];
  // If no field is numeric, pick one anyway: reading it gives gaps, or an error that quotes a cell.
  return { x, y: y.length > 0 ? y : [others.at(-1) ?? x ?? []].flat() };
}
