import { DataError, messageOf } from '../formats/data-error.ts';
import { readJson } from '../formats/json.ts';
import { inWorker } from './workers.ts';

/** jq's first complaint, without its prefixes and its advice about shell quoting. */
function complaint(error: unknown): string {
  const lines = messageOf(error).trim().split('\n');
  const line = lines.find((text) => text.startsWith('jq: ')) ?? lines[0] ?? '';
  const words = line.replace(/^jq: (?:error(?: \(at [^)]*\))?:? )?/, '');
  return `jq: ${words.replace(/ \(Unix shell quoting issues\?\)| at <top-level>.*$/g, '') || 'failed'}`;
}

/** One output is the value; none is null; several are a list. */
export async function applyJq(program: string, value: unknown): Promise<unknown> {
  let output: string;
  try {
    output = await inWorker({ kind: 'jq', program, json: JSON.stringify(value ?? null) });
  } catch (error) {
    throw new DataError(complaint(error));
  }
  const lines = output.split('\n').filter(Boolean);
  return lines.length > 1 ? readJson(`[${lines.join(',')}]`) : readJson(lines[0] ?? 'null');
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
