import type * as schema from '../../schema/widgets/code.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { mix } from '../screen/color.ts';
import { type Line, span } from '../screen/line.ts';
import { type NumberedSection, type SourceCode, splitSource } from './code/source.ts';
import { Memo } from './parts/memo.ts';
import { moveByRows, type Paged, type PagePosition, START } from './parts/paging/position.ts';
import { type Layout, newScroller, type Scroller, scrollingText } from './parts/paging/scroller.ts';
import { pagesOf } from './parts/paging/sections.ts';
import { faded } from './parts/shades.ts';
import { withBackground } from './parts/styled-lines.ts';
import { coloured, type Highlighted, hasGrammars, highlight } from './parts/syntax/highlight.ts';
import { languageOf } from './parts/syntax/languages.ts';
import { ParserGuard } from './parts/syntax/parser-guard.ts';
import { wrapCode } from './parts/syntax/wrap.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.code>;
type CodeContext = Context<Options, State>;
type Range = readonly [first: number, last: number];

interface State extends Scroller {
  readonly source: Memo<SourceCode>;
  readonly marks: Memo<Range[]>;
  readonly lines: Memo<(section: NumberedSection) => Highlighted>;
  readonly initialTop: Memo<PagePosition>;
  /** The language and highlighted lines. A change means that other code is being shown. */
  subject?: string;
}

const MAX_CACHED_SECTIONS = 16;
/** Line numbers are hidden if they would leave fewer cells than this for the code. */
const MIN_CODE_WIDTH = 8;

function rangesOf(marks: Options['highlight-lines']): Range[] {
  return [marks ?? []].flat().map((mark) => {
    const [from = 0, to = from] = typeof mark === 'number' ? [mark] : mark.split('-').map(Number);
    return [Math.min(from, to), Math.max(from, to)];
  });
}

function highlighter(language: string | undefined): (section: NumberedSection) => Highlighted {
  const guard = new ParserGuard();
  const cache = new Map<NumberedSection, Highlighted>();
  return (section) => {
    const lines = cache.get(section) ?? highlight(section.text.replace(/\n$/, ''), language, guard);
    if (cache.size > MAX_CACHED_SECTIONS) cache.clear();
    cache.set(section, lines);
    return lines;
  };
}

function marksOf({ options, state }: CodeContext): Range[] {
  return state.marks.get([options['highlight-lines']], () => rangesOf(options['highlight-lines']));
}

function partsOf(context: CodeContext) {
  const { options, state } = context;
  const { data } = options;
  const source = state.source.get([data], () => splitSource(data));
  const named = languageOf(options.language ?? (typeof data === 'object' && data ? 'json' : ''));
  const language = named !== undefined && hasGrammars([named], context) ? named : undefined;
  return {
    source,
    marks: marksOf(context),
    linesOf: state.lines.get([source, language], () => highlighter(language)),
  };
}

/** The rows of each line of a section. */
function layOut(section: NumberedSection, width: number, context: CodeContext): Line[][] {
  const { options, theme } = context;
  const { source, marks, linesOf } = partsOf(context);
  const digits = String(source.lineCount).length;
  const isNumbered = options['line-numbers'] && width >= digits + 3 + MIN_CODE_WIDTH;
  const room = Math.max(1, width - (isNumbered ? digits + 3 : marks.length > 0 ? 1 : 0));
  const gutterStyle = faded(theme.ink.muted, theme, 0.3);
  const tint = mix(theme.colors.background, theme.colors.primary, 0.14);
  if (section.isContinued && !options.wrap && !section.text.includes('\n')) return [];

  return linesOf(section).map((tokens, index) => {
    const isContinuation = index === 0 && section.isContinued;
    const number = section.line + index;
    const isMarked = marks.some(([first, last]) => number >= first && number <= last);
    const line = coloured(tokens, theme);
    const rows = options.wrap ? wrapCode(line, room) : isContinuation ? [] : [line];
    return rows.map((row, at) => {
      const label = at === 0 && !isContinuation ? String(number) : '';
      const numeral = isNumbered ? `${label.padStart(digits)}  ` : '';
      const gutter = (isMarked ? '▎' : isNumbered || marks.length > 0 ? ' ' : '') + numeral;
      const whole = [span(gutter, isMarked ? theme.ink.primary : gutterStyle), ...row];
      return isMarked ? withBackground(whole, width, tint) : whole;
    });
  });
}

/** Puts the first highlighted line a third of the way down, unless it is in view from the top. */
function initialTop(pages: Paged, width: number, context: CodeContext): PagePosition {
  const { source, marks } = partsOf(context);
  const { height } = context.size;
  const first = marks.reduce((least, [from]) => Math.min(least, from), Infinity);
  const page = source.sections.findLastIndex(
    ({ line, isContinued }) => line + Number(isContinued) <= first,
  );
  const section = source.sections[page];
  if (!section || first > source.lineCount) return START;
  const above = layOut(section, width, context).slice(0, first - section.line);
  const row = above.flat().length;
  return page === 0 && row < height
    ? START
    : moveByRows(pages, { page, row }, -Math.floor(height / 3));
}

function layoutOf(context: CodeContext): Layout {
  const { options, state, theme, size } = context;
  const { source, marks, linesOf } = partsOf(context);
  return {
    inputs: [linesOf, marks, theme, options.wrap, options['line-numbers']],
    at: (width) => pagesOf(source.sections, (section) => layOut(section, width, context).flat()),
    initialTop: (pages, width) =>
      state.initialTop.get([pages, size.height], () => initialTop(pages, width, context)),
  };
}

function resetScrollOnNewSubject(context: CodeContext): void {
  const { options, state } = context;
  const subject = `${options.language} ${marksOf(context).join(' ')}`;
  if (subject !== state.subject) Object.assign(state, { subject, top: undefined });
}

const scrolling = scrollingText(layoutOf);

export const code: Widget<Options, State> = {
  state: () => ({
    ...newScroller(),
    source: new Memo(),
    marks: new Memo(),
    lines: new Memo(),
    initialTop: new Memo(),
  }),
  ...scrolling,
  update: resetScrollOnNewSubject,

  handle(event, context) {
    resetScrollOnNewSubject(context);
    return scrolling.handle(event, context);
  },
};
