/**
 * Checks a log widget's level and zone names, which no schema can list. Bound values are checked
 * when drawn.
 */
import { LEVEL_NAMES } from '../../../schema/names.ts';
import { describeUnknown, describeUnknownZone } from '../../expressions/suggestions.ts';
import { hasBinding } from '../../expressions/template.ts';
import { toLevel } from '../../formats/log/levels.ts';
import { zoneOffset } from '../../formats/time-zone.ts';
import type { Problems } from '../problem.ts';
import { child, entriesOf, type MapTree, textOf } from '../tree.ts';

function checkLevels(log: MapTree, problems: Problems): void {
  const levels = child(log, 'levels');
  if (hasBinding(textOf(levels))) return;
  const known = [...LEVEL_NAMES, ...entriesOf(levels).map(([name]) => name.toLowerCase())];
  const scoped = entriesOf(child(log, 'scope-levels')).map(([, { value }]) => value);
  for (const tree of [child(log, 'level'), ...scoped]) {
    const word = textOf(tree);
    if (!tree || !word || hasBinding(word)) continue;
    if (!known.includes(toLevel(word) ?? word.toLowerCase()))
      problems.error(tree.place, describeUnknown('level', word, known));
  }
}

export function checkLog(log: MapTree, problems: Problems): void {
  checkLevels(log, problems);
  const zone = child(log, 'zone');
  const word = textOf(zone);
  if (zone && word && !hasBinding(word) && !zoneOffset(word))
    problems.error(zone.place, describeUnknownZone(word));
}
