/** Reads a length of time, as programs and people write one. */
import { secondsIn } from './units.ts';

export interface Duration {
  readonly amount: number;
  /** The unit of a duration that has only one; `s` for any other. */
  readonly unit: string;
  /** Whether it is counted back from now (`3h ago`) or forward (`in 3h`). */
  readonly tense?: 'past' | 'future';
}

const DAY = 86_400;
const NAMED_DAYS = new Map<string, Duration>([
  ['now', { amount: 0, unit: 's' }],
  ['just now', { amount: 0, unit: 's' }],
  ['today', { amount: 0, unit: 'd' }],
  ['yesterday', { amount: 1, unit: 'd', tense: 'past' }],
  ['tomorrow', { amount: 1, unit: 'd', tense: 'future' }],
]);

/** Words before a duration: a tense, a container's state, or a sign that it is rounded. */
const LEAD =
  /^(?:(in|next) |(last) |up |(?:exited|restarting) \(-?\d+\) )?(?:(?:about|almost|over|less than) )?/i;
const TAIL = / (?:(ago)|left|from now)$/i;
const PART = /(\d+(?:\.\d+)?|an? |a few )\s?(\p{L}+)(?:,? and |,? |,)?/iuy;
/** `1:23.45` and `02:03:04`, with days before it as ps (`2-`) and .NET (`2.`) write them. */
const CLOCK = /^(?:(\d+)[-.](?=\d+:\d\d:))?(\d+):([0-5]\d)(?::([0-5]\d))?(\.\d+)?(m?)$/;
const ISO = /^P(?=.)((?:[\d.]+[YMWD])*)(?:T((?:[\d.]+[HMS])+))?$/;

/** Two parts are minutes and seconds, unless they follow days (`uptime`) or end in `m` (`w`). */
function clockSeconds(text: string, followsDays: boolean): number | undefined {
  const [, days = 0, first, second, third, fraction = 0, mark] = CLOCK.exec(text) ?? [];
  if (first === undefined) return undefined;
  const lead = Number(first) * 60 + Number(second);
  const hasHours = third !== undefined || followsDays || mark === 'm';
  return Number(days) * DAY + (hasHours ? lead * 60 + Number(third ?? 0) : lead) + Number(fraction);
}

/** Rewrites ISO 8601's `P1MT3M` as `1mo3m`. */
function fromIso(text: string): string {
  const [, date, time = ''] = ISO.exec(text) ?? [];
  return date === undefined ? text : (date.replace('M', 'mo') + time).toLowerCase();
}

/** Parts run from large units to small, and only the last has a fraction: `1.2s 900ms` is a list. */
function sumParts(text: string): Duration | undefined {
  let seconds = 0;
  let previous = Infinity;
  let at = 0;
  while (at < text.length) {
    PART.lastIndex = at;
    const [whole, count = '', unit = ''] = PART.exec(text) ?? [];
    if (whole === undefined) {
      const clock = previous >= DAY ? clockSeconds(text.slice(at), at > 0) : undefined;
      return clock === undefined ? undefined : { amount: seconds + clock, unit: 's' };
    }
    const isWord = Number.isNaN(Number(count));
    const size = isWord && unit.length < 3 ? undefined : secondsIn(unit);
    if (size === undefined || size >= previous) return undefined;
    const amount = isWord ? 1 : Number(count);
    if (whole.length === text.length) return { amount, unit };
    at += whole.length;
    if (count.includes('.') && at < text.length) return undefined;
    seconds += amount * size;
    previous = size;
  }
  return at > 0 ? { amount: seconds, unit: 's' } : undefined;
}

/** Reads `1m3s`, `1min 4.2s`, `2-03:00:00`, `PT3M`, `3 hours ago`, `Up 5 minutes` and the like. */
export function parseDuration(text: string): Duration | undefined {
  if (/^\d\S*$/.test(text)) return sumParts(text);
  const named = text.length < 10 ? NAMED_DAYS.get(text.toLowerCase()) : undefined;
  if (named) return named;
  const [lead = '', ahead, last] = LEAD.exec(text) ?? [];
  const [tail = '', ago] = TAIL.exec(text) ?? [];
  const body = text.slice(lead.length, text.length - tail.length);
  const isNegative = body.startsWith('-');
  const unsigned = isNegative ? body.slice(1) : body;
  // `last week` counts one.
  const found = sumParts((ahead || last) && !/\d| /.test(body) ? `a ${body}` : fromIso(unsigned));
  if (!found) return undefined;
  const tense = ago || last ? 'past' : ahead || tail ? 'future' : undefined;
  return { amount: isNegative ? 0 - found.amount : found.amount, unit: found.unit, tense };
}
