import type * as schema from '../../schema/widgets/text.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine } from '../formats/short-text.ts';
import { StyledText } from '../screen/text.ts';
import { findMapping, mappedLine } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { type Content, contentOf } from './parts/paging/content.ts';
import { type Layout, newScroller, type Scroller, scrollingText } from './parts/paging/scroller.ts';
import { type Changes, changesFrom } from './text/changes.ts';
import { Pages } from './text/pages.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.text>;

interface State extends Scroller {
  readonly content: Memo<Content>;
  readonly changes: Memo<Changes | undefined>;
}

function mappedData({ data, mappings }: Options): unknown {
  const mapping = findMapping(data, mappings);
  return mapping ? new StyledText(mappedLine(shortLine(data), mapping)) : data;
}

function layoutOf({ options, state, previous }: Context<Options, State>): Layout {
  const { data, mappings, wrap, align } = options;
  const content = state.content.get([data, mappings], () => contentOf(mappedData(options)));
  const earlier = (options['highlight-changes'] ? previous?.() : undefined) ?? options;
  const changes = state.changes.get([content, earlier.data], () =>
    earlier.data === data ? undefined : changesFrom(mappedData(earlier), content),
  );
  // Trailing blanks would shift a line that is not left-aligned, so they are not marked there.
  const at = (width: number): Pages =>
    new Pages(content, wrap ? width : undefined, changes?.(align === 'left' ? width : 0));
  return { inputs: [content, wrap, changes, align], at, align };
}

export const text: Widget<Options, State> = {
  state: () => ({ ...newScroller(), content: new Memo(), changes: new Memo() }),
  ...scrollingText(layoutOf),
};
