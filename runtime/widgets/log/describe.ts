import { lineText } from '../../screen/line.ts';
import { formatCount, formatPosition, joinPhrases } from '../parts/describe.ts';
import { describeFilter, isOpen } from '../parts/filter.ts';
import type { Description } from '../widget.ts';
import { detailOf } from './draw.ts';
import type { LogContext } from './state.ts';
import type { View } from './view.ts';

/** For a screen reader: the records in view and the active filters, or else the open record. */
export function describeLog(context: LogContext, view: View): Description {
  const { filter, search, minLevel, anchor } = context.state;
  const detail = detailOf(context, view);
  if (detail) return { value: 'record open', lines: detail.rows.map(lineText) };
  const { buffer, pages, position, top, bottom } = view;
  const { length } = buffer.shown;
  const describeAt = (at: number): string =>
    pages.rows(at).slice(0, view.ownRows(at)).map(lineText).join(' ');
  const inView = length > 0 ? bottom + 1 - top.page : 0;
  return {
    value: joinPhrases(
      describeFilter(filter),
      isOpen(search) && `find ${search.text || 'blank'}, ${buffer.found.length} found`,
      minLevel && Number.isFinite(minLevel.priority) && `level ${minLevel.name} and above`,
      view.optionQuery.problem() ?? view.filterQuery.problem() ?? view.searchQuery.problem(),
      formatCount(length, 'record'),
      !anchor && 'following',
    ),
    selection:
      anchor && length > 0
        ? joinPhrases(describeAt(position), formatPosition(position, length))
        : '',
    lines: Array.from({ length: inView }, (_, y) => describeAt(top.page + y)),
  };
}
