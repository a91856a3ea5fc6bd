/** The status rows under the log: a query's error, the minimum level, the filter and the search. */

import { formatNumber } from '../../formats/format-number.ts';
import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { BOLD } from '../../screen/style.ts';
import { outOf } from '../parts/counts.ts';
import { formatPosition } from '../parts/describe.ts';
import { drawFilter, isOpen } from '../parts/filter.ts';
import type { Level } from './levels.ts';
import type { Model } from './model.ts';
import { contains, positionOf } from './sorted-entries.ts';
import type { LogContext } from './state.ts';

type StatusRow = (row: Area) => void;

function foundCount({ buffer: { found, shown }, position, searchQuery }: Model): string {
  if (found.length === 0) return searchQuery.isEmpty ? '' : 'not found';
  const selected = shown[position];
  if (!selected || !contains(found, selected)) return `${formatNumber(found.length)} found`;
  return `${formatPosition(positionOf(found, selected), found.length)} found`;
}

function drawMinLevel(row: Area, minLevel: Level, count: string, { theme }: LogContext): void {
  const words = Number.isFinite(minLevel.priority)
    ? [span(minLevel.name, minLevel.style), span(' and above')]
    : [span('any')];
  const end = row.line(1, 0, [
    span('level ', { ...theme.ink.primary, attributes: BOLD }),
    ...words,
  ]);
  const x = row.width - count.length - 1;
  if (x > end) row.text(x, 0, count, theme.ink.muted);
}

/** A short panel drops status rows to keep a row for records, except a prompt being typed in. */
export function statusRowsOf(context: LogContext, model: Model): StatusRow[] {
  const { state, theme, size } = context;
  const { filter, search, minLevel } = state;
  const { shown, all } = model.buffer;
  const count = outOf(shown.length, all.length);
  const problem =
    model.optionQuery.problem() ?? model.filterQuery.problem() ?? model.searchQuery.problem();
  const filterRow: StatusRow = (row) => drawFilter(row, filter, count, context);
  const searchRow: StatusRow = (row) => drawFilter(row, search, foundCount(model), context, 'find');
  const rows: StatusRow[] = [];
  if (problem) rows.push((row) => row.line(1, 0, [span(`✗ ${problem}`, theme.ink.error)]));
  if (minLevel)
    rows.push((row) => drawMinLevel(row, minLevel, isOpen(filter) ? '' : count, context));
  if (isOpen(filter)) rows.push(filterRow);
  if (isOpen(search)) rows.push(searchRow);
  if (rows.length < size.height) return rows;
  return filter.isTyping ? [filterRow] : search.isTyping ? [searchRow] : [];
}
