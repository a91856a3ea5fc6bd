import { stepHint } from '../../expressions/step-hints.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { inferColumns } from '../../formats/infer-columns.ts';
import { readJson, writtenKeyOrder } from '../../formats/json.ts';
import { stringifyExactly } from '../../formats/long-integers.ts';
import { suggestParse } from '../../formats/suggest-parse.ts';
import { findTables, stringifyTables } from '../../formats/table-json.ts';
import { runInWorker } from '../workers/pool.ts';

/** jq's first error message, without its prefixes and its advice about shell quoting. */
function jqErrorMessage(error: unknown): string {
  const lines = messageOf(error).trim().split('\n');
  const line = lines.find((text) => text.startsWith('jq: ')) ?? lines[0] ?? '';
  const words = line.replace(/^jq: (?:error(?: \(at [^)]*\))?:? )?/, '');
  const message = words.replace(/ \(Unix shell quoting issues\?\)| at <top-level>.*$/g, '');
  const hint = stepHint(/^(\w+)\/\d is not defined/.exec(message)?.[1] ?? '');
  return `jq: ${message || 'failed'}${hint ? `: ${hint}` : ''}`;
}

/** Variables go in beside the input, because the arguments of a WebAssembly program must be small. */
function withVars(program: string, json: string, vars: object): { program: string; json: string } {
  const names = Object.keys(vars).map((name) => `$${name}`);
  if (names.length === 0) return { program, json };
  const values = stringifyExactly(vars, (each) => JSON.stringify(each));
  return {
    program: `.[0] as {${names.join(', ')}} | .[1] | ${program}`,
    json: `[${values},${json}]`,
  };
}

/** Runs a jq program. Returns its one output, null for none, or a list of several. */
export async function applyJq(
  program: string,
  value: unknown,
  vars: object = {},
): Promise<unknown> {
  const tables = findTables(value);
  let output: string;
  try {
    const input = stringifyExactly(value, (each) => stringifyTables(each, tables));
    output = await runInWorker({ kind: 'jq', ...withVars(program, input, vars) });
  } catch (error) {
    const message = jqErrorMessage(error);
    const wantsData =
      typeof value === 'string' && /^jq: Cannot (?:iterate over|index) string/.test(message);
    // `sqlite3 -json` prints nothing for no rows; and given nothing, jq itself prints nothing.
    if (wantsData && value.trim() === '') return null;
    // A reply with no content is null, and has no items either.
    if (value === null && message.startsWith('jq: Cannot iterate over null')) return null;
    const advice = suggestParse(value) ?? 'text: set parse';
    throw new DataError(wantsData ? `${message}. It was given ${advice}` : message);
  }
  const lines = output.split('\n').filter(Boolean);
  const json = lines.length > 1 ? `[${lines.join(',')}]` : (lines[0] ?? 'null');
  const result = readJson(json);
  // jq keeps the order of keys, but parsing its output moves those such as `2024` to the front.
  const keyOrder = /"\d+":/.test(json) ? writtenKeyOrder(json) : undefined;
  inferColumns(value, result, { tables, keyOrder });
  return result;
}

/**
 * Returns a program's compile error, if any. With no input, jq compiles the program but does not
 * run it.
 */
export async function checkJqProgram(program: string): Promise<string | undefined> {
  try {
    await runInWorker({ kind: 'jq', program, json: '' });
    return undefined;
  } catch (error) {
    return jqErrorMessage(error);
  }
}
