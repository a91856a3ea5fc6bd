import { LEVEL_NAMES, type LevelName } from '../../../schema/names.ts';
import type { Level } from './record.ts';

const OTHER_SPELLINGS: Readonly<Record<LevelName, readonly string[]>> = {
  trace: ['trac', 'trce', 'trc', 'finest', 'finer', 'silly'],
  debug: ['debu', 'debg', 'dbug', 'dbg', 'fine', 'verbose', 'vrb'],
  info: ['inf', 'information', 'informational', 'log'],
  notice: ['noti'],
  success: ['ok'],
  warning: ['warn', 'wrn'],
  error: ['erro', 'eror', 'err', 'severe'],
  fail: ['failed', 'failure'],
  critical: ['crit', 'crt', 'alert', 'dpanic'],
  fatal: ['fata', 'fatl', 'ftl', 'panic', 'emerg', 'emergency'],
};

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Each spelling in lower case, in upper case and with a capital. */
export const LEVEL_SPELLINGS: ReadonlyMap<string, LevelName> = new Map(
  LEVEL_NAMES.flatMap((level) =>
    [level, ...OTHER_SPELLINGS[level]]
      .flatMap((word) => [word, word.toUpperCase(), capitalised(word)])
      .map((word) => [word, level] as const),
  ),
);

/** Syslog's severities, which the journal and GELF use too; then pino's and bunyan's numbers. */
const NUMBERED: Readonly<Record<number, LevelName>> = {
  0: 'fatal',
  1: 'critical',
  2: 'critical',
  3: 'error',
  4: 'warning',
  5: 'notice',
  6: 'info',
  7: 'debug',
  10: 'trace',
  20: 'debug',
  30: 'info',
  40: 'warning',
  50: 'error',
  60: 'fatal',
};

/** The level that a word or a number stands for. */
export function toLevel(written: unknown): Level {
  if (typeof written === 'number') return NUMBERED[written] ?? null;
  if (typeof written !== 'string') return null;
  const known = LEVEL_SPELLINGS.get(written) ?? LEVEL_SPELLINGS.get(written.trim().toLowerCase());
  return known ?? (/^\d\d?$/.test(written) ? toLevel(Number(written)) : null);
}

const LETTERS: ReadonlyMap<string, LevelName> = new Map([
  ['T', 'trace'],
  ['V', 'debug'],
  ['D', 'debug'],
  ['I', 'info'],
  ['W', 'warning'],
  ['E', 'error'],
  ['F', 'fatal'],
]);

/** The level that an initial stands for, where a layout leaves no doubt that it is one. */
export function levelOfLetter(letter: string): LevelName | undefined {
  return LETTERS.get(letter);
}

export function isWarningOrWorse(level: LevelName): boolean {
  return LEVEL_NAMES.indexOf(level) >= LEVEL_NAMES.indexOf('warning');
}
