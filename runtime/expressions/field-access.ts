/** Reads the fields that an expression names. */
import { joinWithOr } from '../../schema/shape.ts';
import { quote } from '../formats/data-error.ts';
import { MarkedCell } from '../formats/number.ts';
import { type DataRecord, field, isRecord } from '../formats/record.ts';
import { decimalInRow, VALUE_COLUMN } from '../formats/table.ts';
import { columnType } from '../formats/values/column-type.ts';
import { closestMatch } from './suggestions.ts';

/** A field that an expression read from a record that does not have it. */
export interface MissingField {
  readonly record: DataRecord;
  readonly name: string;
  /** What holds the record, such as a list of rows. */
  readonly parent: unknown;
}

/** Digits whose value depends on the decimal mark, such as `1.200` or `$1,200`. */
const AMBIGUOUS_CELL = /^\D{0,4}[1-9]\d{0,2}[.,]\d{3}\D{0,12}$/;

/** Set only while `findMissingFields` runs. */
let missing: MissingField[] | undefined;

/** Set with `missing`, to collect the names of the fields that were there. */
let present: Set<string> | undefined;

/**
 * Runs `evaluate`, and returns the missing fields that made a whole binding null. The names of the
 * fields that it found are added to `foundNames`.
 */
export function findMissingFields<Result>(
  evaluate: () => Result,
  foundNames?: Set<string>,
): { result: Result; missing: MissingField[] } {
  const outer = [missing, present] as const;
  const found: MissingField[] = [];
  [missing, present] = [found, foundNames];
  try {
    return { result: evaluate(), missing: found };
  } finally {
    [missing, present] = outer;
  }
}

/** `no row has the field "nmae": did you mean "name"?`, or else some of the fields that there are. */
export function describeNoField(subject: string, name: string, fields: readonly string[]): string {
  const nearest = closestMatch(name, fields);
  const choices = fields.length > 0 ? `: use ${joinWithOr(fields.slice(0, 12).map(quote))}` : '';
  return `${subject} ${quote(name)}${nearest === undefined ? choices : `: did you mean ${quote(nearest)}?`}`;
}

export const missingCount = (): number => missing?.length ?? 0;

/** Forgets all but the first `count` missing fields, as the binding that read them has a value. */
export function keepMissing(count: number): void {
  missing?.splice(count);
}

/** Gives a cell such as `1.200` the decimal mark of its column, so that it reads the same alone. */
export function markCell(cell: unknown, owner: unknown, key: string, list?: unknown): unknown {
  if (typeof cell !== 'string' || !AMBIGUOUS_CELL.test(cell)) return cell;
  const [rows, name] = Array.isArray(owner) ? [owner, VALUE_COLUMN] : [list, key];
  const decimal =
    (isRecord(owner) ? decimalInRow(owner, key) : undefined) ??
    (Array.isArray(rows) ? columnType(rows, name).decimal : undefined);
  const isDefault = decimal === undefined || (decimal === '.' && !cell.includes(','));
  return isDefault ? cell : new MarkedCell(cell, decimal);
}

/** A cell as the data has it. */
export function unmarkCell(value: unknown): unknown {
  return value instanceof MarkedCell ? value.toJSON() : value;
}

/** The value that some keys lead to, or null. */
export function readPath(start: unknown, keys: readonly string[]): unknown {
  let list: unknown;
  let owner: unknown;
  let value = unmarkCell(start);
  for (const name of keys) {
    list = owner;
    owner = value;
    value = field(owner, name);
    if (!missing || !isRecord(owner)) continue;
    if (Object.hasOwn(owner, name)) present?.add(name);
    else missing.push({ record: owner, name, parent: list });
  }
  return markCell(value, owner, keys.at(-1) ?? '', list);
}
