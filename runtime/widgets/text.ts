import type * as schema from '../../schema/widgets/text.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { Memo } from './parts/memo.ts';
import { type Content, contentOf, Pages } from './text/pages.ts';
import { type Layout, newScroller, type Scroller, scrolling } from './text/scroller.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.text>;

interface State extends Scroller {
  readonly content: Memo<Content>;
}

function layoutOf({ options, state }: Context<Options, State>): Layout {
  const { data, wrap, align } = options;
  const content = state.content.get([data], () => contentOf(data));
  const at = (width: number): Pages => new Pages(content, wrap ? width : undefined);
  return { inputs: [content, wrap], at, align };
}

export const text: Widget<Options, State> = {
  state: () => ({ ...newScroller(), content: new Memo() }),
  ...scrolling(layoutOf),
};
