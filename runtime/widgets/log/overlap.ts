/** A log's new data is mostly its old: some has gone from the start, and some has come at the end. */
import { isRecord } from '../../formats/record.ts';

/** Text, or a list. A place in it counts characters, or items. */
export type Data = string | readonly unknown[];

/** In a log that repeats itself, nearly every place is worth a try. After this many, none is. */
const MOST_TRIES = 500;
const MOST_PASSES = 20;
const DEEPEST = 20;
const PROBE = 4096;

/** A source that is read whole, or reshaped by jq, gives equal records rather than the same ones. */
export function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || depth > DEEPEST) return false;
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
  const settled = old.lastIndexOf('\n', old.length - 2) + 1;
  const opening = next.slice(0, next.slice(0, PROBE).indexOf('\n') + 1 || PROBE);
  let at = old.indexOf(opening);
  for (let tries = 0; at >= 0 && at < settled && tries < MOST_TRIES; tries++) {
    const isLineStart = at === 0 || old[at - 1] === '\n';
    const end = at === 0 ? settled : old.length;
    if (isLineStart && old.slice(at, end) === next.slice(0, end - at)) return at;
    const nextLine = old.indexOf('\n', at) + 1;
    at = old.indexOf(opening, nextLine);
  }
  const isLastKept = opening.trimEnd() === old.slice(settled).trimEnd();
  return isLastKept ? settled : undefined;
}

function droppedItems(old: readonly unknown[], next: readonly unknown[]): number | undefined {
  const settled = old.length - 1;
  let work = MOST_PASSES * old.length;
  // A stream gives the very same objects, which are quick to find.
  const first = typeof next[0] === 'object' ? Math.max(0, old.indexOf(next[0])) : 0;
  for (let at = first; at < settled && work > 0; at++) {
    let same = 0;
    while (at + same < settled && isSame(old[at + same], next[same])) same++;
    if (at + same === settled) return at;
    work -= same;
  }
  return isSame(old[settled], next[0]) ? settled : undefined;
}

/**
 * How much of the old data is gone from the start of the next; undefined if the next does not carry
 * on from it. The last line or item may differ, as one that was still growing does.
 */
export function dropped(old: Data, next: Data): number | undefined {
  if (old.length === 0 || next.length === 0) return undefined;
  if (typeof old === 'string') return typeof next === 'string' ? droppedText(old, next) : undefined;
  return typeof next === 'string' ? undefined : droppedItems(old, next);
}
