import type * as schema from '../../schema/widgets/markdown.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Line } from '../screen/line.ts';
import { blockRows, plainRows, type RenderContext } from './markdown/blocks.ts';
import { type Document, documentOf, type Part } from './markdown/document.ts';
import { Memo } from './parts/memo.ts';
import { contentOf } from './parts/paging/content.ts';
import { type Layout, newScroller, type Scroller, scrollingText } from './parts/paging/scroller.ts';
import { pagesOf } from './parts/paging/sections.ts';
import { hasGrammars } from './parts/syntax/highlight.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.markdown>;

interface State extends Scroller {
  readonly document: Memo<Document>;
}

function partRows(part: Part, context: RenderContext): Line[] {
  const tokens = context.document.tokensOf(part);
  const rows = tokens ? blockRows(tokens, context) : plainRows(part.text, context.width);
  // An empty part still takes a row, or filling the screen could mean parsing every part.
  const isSpaced = part.start > 0 && (part.fence === undefined || rows.length === 0);
  return isSpaced ? [[], ...rows] : rows;
}

function layoutOf(context: Context<Options, State>): Layout {
  const { options, state, theme } = context;
  const { data } = options;
  const document = state.document.get([data], () => documentOf(contentOf(data).text));
  return {
    inputs: [document, theme, hasGrammars(document.languages, context)],
    at: (width) =>
      pagesOf(document.parts, (part) => partRows(part, { document, theme, width, depth: 0 })),
  };
}

export const markdown: Widget<Options, State> = {
  state: () => ({ ...newScroller(), document: new Memo() }),
  ...scrollingText(layoutOf),
};
