import { readJson } from '../../formats/json.ts';
import type { SourceContext } from '../source-kind.ts';

function isJson(text: string): boolean {
  try {
    readJson(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Splits a `jsonl` message or event into its records. One value that is written over several lines
 * stays whole, even if it is damaged, so that no inner line passes for a record.
 */
export function splitMessage(message: string, format: SourceContext['format']): string[] {
  if (format !== 'jsonl' || !message.includes('\n') || isJson(message)) return [message];
  const lines = message.split(/\r?\n/);
  const hasRecord = lines.some((line, index) => (index === 0 || /^\S/.test(line)) && isJson(line));
  return hasRecord ? lines : [message];
}
