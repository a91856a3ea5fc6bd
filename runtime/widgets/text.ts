import type * as schema from '../../schema/widgets/text.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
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

function layoutOf({ options, state, previous }: Context<Options, State>): Layout {
  const { data, wrap, align } = options;
  const content = state.content.get([data], () => contentOf(data));
  const earlier = (options['highlight-changes'] ? previous?.() : undefined) ?? options;
  const changes = state.changes.get([content, earlier.data], () =>
    earlier.data === data ? undefined : changesFrom(earlier.data, content),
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
