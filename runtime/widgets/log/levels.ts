import { LEVEL_NAMES, type LevelName } from '../../../schema/names.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import { toLevel } from '../../formats/log/levels.ts';
import { PLAIN, type Style } from '../../screen/style.ts';
import { resolveStyle } from '../../screen/style-words.ts';
import { presetLevels } from '../../theme/level-presets.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Entry } from './entry.ts';
import type { Options } from './options.ts';

export const PRIORITIES: Readonly<Record<LevelName, number>> = {
  trace: 5,
  debug: 10,
  info: 20,
  notice: 22,
  success: 25,
  warning: 30,
  error: 40,
  fail: 45,
  critical: 50,
  fatal: 55,
};

export interface Level {
  /** In lower case; empty for a record that has none. */
  readonly name: string;
  readonly priority: number;
  readonly style: Style;
}

/** The ten built-in levels and those that a dashboard adds, by name. */
export type Levels = ReadonlyMap<string, Level>;

export function levelsOf(written: Options['levels'], theme: Theme): Levels {
  const preset = typeof written === 'string' ? presetLevels(written) : undefined;
  const levels = new Map<string, Level>();
  for (const name of LEVEL_NAMES) {
    const style = preset ? resolveStyle(preset[name] ?? '', theme) : theme.levels[name];
    levels.set(name, { name, priority: PRIORITIES[name], style });
  }
  for (const [key, own] of Object.entries(typeof written === 'object' ? written : {})) {
    const name = toLevel(key) ?? key.toLowerCase();
    const defaults = levels.get(name) ?? { name, priority: PRIORITIES.info, style: PLAIN };
    const isStyle = !('priority' in own || 'style' in own);
    levels.set(name, { ...defaults, ...(isStyle ? { style: { ...PLAIN, ...own } } : own) });
  }
  return levels;
}

export function findLevel(levels: Levels, word: string): Level | undefined {
  return levels.get(toLevel(word) ?? word.toLowerCase());
}

/** The level that an option names. */
export function namedLevel(levels: Levels, word: string): Level {
  const level = findLevel(levels, word);
  if (!level) throw new DataError(describeUnknown('level', word, levels.keys()));
  return level;
}

/** A line's first word may be any word, so it counts as a level only if it names a known one. */
function firstWordLevel(levels: Levels, { record }: Entry): Level | undefined {
  const word = /^[A-Z]{2,20}\b/.exec(record.message)?.[0];
  return word === undefined ? undefined : levels.get(word.toLowerCase());
}

export function levelOf(levels: Levels, entry: Entry): Level {
  const name = entry.levelWord;
  const known = levels.get(name) ?? (name === '' ? firstWordLevel(levels, entry) : undefined);
  return known ?? { name, priority: PRIORITIES.info, style: PLAIN };
}

/**
 * Returns the minimum priority for a scope, from the longest rule that names it or a parent of it.
 */
export function scopeLevels(
  levels: Levels,
  written: Options['scope-levels'] = {},
): (scope: string | null) => number | undefined {
  const rules = Object.entries(written)
    .map(([name, word]) => ({ name, minPriority: namedLevel(levels, word).priority }))
    .sort((a, b) => b.name.length - a.name.length);
  return (scope) =>
    rules.find(({ name }) => scope?.startsWith(name) && !/[\w-]/.test(scope.charAt(name.length)))
      ?.minPriority;
}
