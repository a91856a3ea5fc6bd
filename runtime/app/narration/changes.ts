/** What to say of a panel that is not as it was last told. */
import { counted, phrase } from '../../widgets/parts/words.ts';
import { type Account, headlineOf, inFull } from './account.ts';
import { newLines } from './speech.ts';

const MOST_NEW_LINES = 3;

/** The answer to a key: only what it changed. */
export function reply(before: Account, now: Account): string[] {
  const changed = (part: 'name' | 'value' | 'selection'): string =>
    now[part] === before[part] ? '' : now[part];
  const words = phrase(changed('name'), changed('value'), changed('selection'));
  // Where there is a selection, rows that scroll in are heard as it reaches them.
  return [words, ...(now.selection ? [] : newLines(before.lines, now.lines))].filter(Boolean);
}

/** A change that nobody asked for. It is kept short. */
export function news(before: Account | undefined, now: Account): string[] {
  if (!before) return inFull(now);
  const added = newLines(before.lines, now.lines);
  const headline = headlineOf(now);
  if (added.length > MOST_NEW_LINES)
    return [phrase(headline, `${counted(added.length, 'line')} changed`)];
  const isSame =
    added.length === 0 &&
    before.lines.length === now.lines.length &&
    headline === headlineOf(before);
  return isSame || now.isMute ? [] : [headline, ...added];
}

/** A panel that has come into trouble, or out of it. */
export function turn(before: Account, now: Account): string[] {
  if (now.trouble) return [headlineOf(now)];
  if (before.trouble.startsWith('stale')) return [phrase(headlineOf(now), 'up to date')];
  // A field that is being put right has only its typing to tell.
  return before.trouble.startsWith('invalid') ? reply(before, now) : inFull(now);
}

/** Its kind, as the reason may differ with every attempt. */
export function troubleOf({ trouble }: Account): string {
  return /^(?:stale|error):/.exec(trouble)?.[0] ?? trouble;
}
