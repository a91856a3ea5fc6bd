import { lineText } from '../../screen/line.ts';
import { filterWords, isOpen } from '../parts/filter.ts';
import { counted, phrase, placeIn } from '../parts/words.ts';
import type { Description } from '../widget.ts';
import { detailOf } from './draw.ts';
import type { LogContext } from './state.ts';
import type { View } from './view.ts';

/** The records in view and what narrows them; or else the one that is open. */
export function describeLog(context: LogContext, view: View): Description {
  const { filter, search, least, spot } = context.state;
  const detail = detailOf(context, view);
  if (detail) return { value: 'record open', lines: detail.rows.map(lineText) };
  const { timeline, pages, position, top, bottom } = view;
  const { length } = timeline.shown;
  const wordsAt = (at: number): string =>
    pages.rows(at).slice(0, view.ownRows(at)).map(lineText).join(' ');
  const inView = length > 0 ? bottom + 1 - top.page : 0;
  return {
    value: phrase(
      filterWords(filter),
      isOpen(search) && `find ${search.text || 'blank'}, ${timeline.found.length} found`,
      least && Number.isFinite(least.priority) && `level ${least.name} and above`,
      view.given.problem() ?? view.typed.problem() ?? view.sought.problem(),
      counted(length, 'record'),
      !spot && 'following',
    ),
    selection: spot && length > 0 ? phrase(wordsAt(position), placeIn(position, length)) : '',
    lines: Array.from({ length: inView }, (_, y) => wordsAt(top.page + y)),
  };
}
