/** The rows under the log, which say what is narrowing it. */

import { formatNumber } from '../../formats/quantity.ts';
import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { BOLD } from '../../screen/style.ts';
import { outOf } from '../parts/counts.ts';
import { drawFilter, isOpen } from '../parts/filter.ts';
import { placeIn } from '../parts/words.ts';
import type { Level } from './levels.ts';
import type { Model } from './model.ts';
import { holds, positionOf } from './ranked.ts';
import type { LogContext } from './state.ts';

type Bar = (row: Area) => void;

function foundCount({ timeline: { found, shown }, position, sought }: Model): string {
  if (found.length === 0) return sought.isEmpty ? '' : 'not found';
  const selected = shown[position];
  if (!selected || !holds(found, selected)) return `${formatNumber(found.length)} found`;
  return `${placeIn(positionOf(found, selected), found.length)} found`;
}

function drawLeast(row: Area, least: Level, count: string, { theme }: LogContext): void {
  const words = Number.isFinite(least.priority)
    ? [span(least.name, least.style), span(' and above')]
    : [span('any')];
  const end = row.line(1, 0, [
    span('level ', { ...theme.ink.primary, attributes: BOLD }),
    ...words,
  ]);
  const x = row.width - count.length - 1;
  if (x > end) row.text(x, 0, count, theme.ink.muted);
}

/** A low panel keeps a row for its records, unless something is being typed. */
export function barsOf(context: LogContext, model: Model): Bar[] {
  const { state, theme, size } = context;
  const { filter, search, least } = state;
  const { shown, all } = model.timeline;
  const count = outOf(shown.length, all.length);
  const problem = model.given.problem() ?? model.typed.problem() ?? model.sought.problem();
  const filterBar: Bar = (row) => drawFilter(row, filter, count, context);
  const searchBar: Bar = (row) => drawFilter(row, search, foundCount(model), context, 'find');
  const bars: Bar[] = [];
  if (problem) bars.push((row) => row.line(1, 0, [span(`✗ ${problem}`, theme.ink.error)]));
  if (least) bars.push((row) => drawLeast(row, least, isOpen(filter) ? '' : count, context));
  if (isOpen(filter)) bars.push(filterBar);
  if (isOpen(search)) bars.push(searchBar);
  if (bars.length < size.height) return bars;
  return filter.isTyping ? [filterBar] : search.isTyping ? [searchBar] : [];
}
