import {
  columnsOf,
  decimalIn,
  printedColumns,
  withColumns,
  withDecimal,
} from '../../formats/column-order.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { firstRowKeys, readJson } from '../../formats/json.ts';
import { field, isRecord } from '../../formats/record.ts';
import { inWorker } from '../workers/pool.ts';

/** jq's first complaint, without its prefixes and its advice about shell quoting. */
function complaint(error: unknown): string {
  const lines = messageOf(error).trim().split('\n');
  const line = lines.find((text) => text.startsWith('jq: ')) ?? lines[0] ?? '';
  const words = line.replace(/^jq: (?:error(?: \(at [^)]*\))?:? )?/, '');
  return `jq: ${words.replace(/ \(Unix shell quoting issues\?\)| at <top-level>.*$/g, '') || 'failed'}`;
}

/** An object puts such keys first, whatever order they came in. */
function hasIndexKeys(names: readonly string[]): boolean {
  return names.some((name) => /^\d+$/.test(name));
}

/** Rows go to jq with their keys in the printed order, which jq keeps. */
function toJson(value: unknown): string {
  const names = printedColumns(value) ?? [];
  if (!Array.isArray(value) || !hasIndexKeys(names)) return JSON.stringify(value ?? null);
  const write = (row: unknown): string => {
    const own = names.filter((name) => isRecord(row) && Object.hasOwn(row, name));
    return `{${own.map((name) => `${JSON.stringify(name)}:${JSON.stringify(field(row, name))}`).join()}}`;
  };
  return `[${value.map(write).join()}]`;
}

/** Notes the order in which jq wrote the rows' keys, where the rows cannot hold it themselves. */
function noteOrder(rows: readonly unknown[], json: string): void {
  const [first] = rows;
  if (!isRecord(first) || !hasIndexKeys(Object.keys(first)) || !rows.every(isRecord)) return;
  const names = [...new Set([...firstRowKeys(json), ...columnsOf(rows)])];
  withColumns(rows, names);
}

/** One output is the value; none is null; several are a list. */
export async function applyJq(program: string, value: unknown): Promise<unknown> {
  let output: string;
  try {
    output = await inWorker({ kind: 'jq', program, json: toJson(value) });
  } catch (error) {
    const message = complaint(error);
    const wantsData =
      typeof value === 'string' && /^jq: Cannot (?:iterate over|index) string/.test(message);
    // `sqlite3 -json` prints nothing for no rows; and given nothing, jq itself prints nothing.
    if (wantsData && value.trim() === '') return null;
    throw new DataError(wantsData ? `${message}. It was given text: set parse` : message);
  }
  const lines = output.split('\n').filter(Boolean);
  const json = lines.length > 1 ? `[${lines.join(',')}]` : (lines[0] ?? 'null');
  const result = readJson(json);
  if (!Array.isArray(result)) return result;
  noteOrder(result, json);
  withDecimal(result, decimalIn(value));
  return result;
}

/** What is wrong with a program, if anything. With no input, jq compiles it and runs none of it. */
export async function jqMistake(program: string): Promise<string | undefined> {
  try {
    await inWorker({ kind: 'jq', program, json: '' });
    return undefined;
  } catch (error) {
    return complaint(error);
  }
}
