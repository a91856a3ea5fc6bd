/**
 * Finds how a log's new data overlaps its old. Usually some has been dropped from the start, and
 * some added at the end.
 */
import { isRecord } from '../../formats/record.ts';

/** Text, or a list. An offset in it counts characters, or items. */
export type Data = string | readonly unknown[];

/** In a log of duplicate lines nearly every offset is a candidate, so the search is bounded. */
const MAX_TRIES = 500;
const MAX_PASSES = 20;
const MAX_DEPTH = 20;
const MAX_PROBE_LENGTH = 4096;

/** Deep equality: a source that is read whole, or reshaped by jq, gives equal but new records. */
export function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || depth > MAX_DEPTH) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index], depth + 1));
  if (!isRecord(a) || !isRecord(b) || (typeof a.message === 'string' && a.message !== b.message))
    return false;
  let count = 0;
  for (const key in a) {
    if (!isSame(a[key], b[key], depth + 1)) return false;
    count++;
  }
  return count === Object.keys(b).length;
}

function droppedText(old: string, next: string): number | undefined {
  const lastStart = old.lastIndexOf('\n', old.length - 2) + 1;
  const firstLine = next.slice(
    0,
    next.slice(0, MAX_PROBE_LENGTH).indexOf('\n') + 1 || MAX_PROBE_LENGTH,
  );
  let at = old.indexOf(firstLine);
  for (let tries = 0; at >= 0 && at < lastStart && tries < MAX_TRIES; tries++) {
    const isLineStart = at === 0 || old[at - 1] === '\n';
    const end = at === 0 ? lastStart : old.length;
    if (isLineStart && old.slice(at, end) === next.slice(0, end - at)) return at;
    const nextLine = old.indexOf('\n', at) + 1;
    at = old.indexOf(firstLine, nextLine);
  }
  const isLastKept = firstLine.trimEnd() === old.slice(lastStart).trimEnd();
  return isLastKept ? lastStart : undefined;
}

function droppedItems(old: readonly unknown[], next: readonly unknown[]): number | undefined {
  const lastStart = old.length - 1;
  let budget = MAX_PASSES * old.length;
  // A stream gives identical objects, which `indexOf` finds quickly.
  const first = typeof next[0] === 'object' ? Math.max(0, old.indexOf(next[0])) : 0;
  for (let at = first; at < lastStart && budget > 0; at++) {
    let same = 0;
    while (at + same < lastStart && isSame(old[at + same], next[same])) same++;
    if (at + same === lastStart) return at;
    budget -= same;
  }
  return isSame(old[lastStart], next[0]) ? lastStart : undefined;
}

/**
 * How much has been dropped from the start of the old data; undefined if the next data does not
 * continue it. The last line or item may differ, as it may have been still growing.
 */
export function droppedLength(old: Data, next: Data): number | undefined {
  if (old.length === 0 || next.length === 0) return undefined;
  if (typeof old === 'string') return typeof next === 'string' ? droppedText(old, next) : undefined;
  return typeof next === 'string' ? undefined : droppedItems(old, next);
}
