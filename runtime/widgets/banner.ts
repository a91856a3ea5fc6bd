import type * as schema from '../../schema/widgets/banner.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortText } from '../formats/short-text.ts';
import { type Line, lineText, span, widestLine } from '../screen/line.ts';
import type { Size } from '../screen/rect.ts';
import { toLines } from '../screen/text.ts';
import { wrapLine } from '../screen/wrap.ts';
import { type Font, hasGlyphs, renderText, SMALLER_FONT } from './banner/fonts.ts';
import { NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { faded, solid } from './parts/shades.ts';
import { emphasised } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.banner>;

interface State {
  readonly drawn: Memo<string[] | undefined>;
  readonly measured: Memo<string[] | undefined>;
}

/** Longer text is drawn plainly, not in a banner font. */
const MAX_LENGTH = 200;
/** Splits a row into runs of full blocks, of the 3-D font's shadow, and of anything else. */
const GLYPH_RUNS = /█+|[═║╔╗╚╝]+|[^█═║╔╗╚╝]+/g;

/** Renders the lines in a font, wrapping between words. Returns undefined if they do not fit. */
function typeset(lines: readonly string[], font: Font, size: Size): string[] | undefined {
  const fits = (text: string): boolean => (renderText(text, font)[0] ?? '').length <= size.width;
  const wrapped: string[] = [];
  for (const line of lines) {
    for (const [index, word] of (line.match(/\S+/g) ?? []).entries()) {
      const longer = `${wrapped.at(-1)} ${word}`;
      if (index > 0 && fits(longer)) wrapped.splice(-1, 1, longer);
      else if (fits(word)) wrapped.push(word);
      else return undefined;
    }
  }
  const rows = wrapped.flatMap((line) => ['', ...renderText(line, font)]).slice(1);
  return rows.length <= size.height ? rows : undefined;
}

function typesetLargest(
  lines: readonly string[],
  font: Font | undefined,
  size: Size,
): string[] | undefined {
  const text = lines.join('');
  if (font === undefined || text.length > MAX_LENGTH) return undefined;
  const rows = hasGlyphs(text, font) ? typeset(lines, font, size) : undefined;
  return rows ?? typesetLargest(lines, SMALLER_FONT[font], size);
}

function renderRows(
  { options, theme, size }: Context<Options, State>,
  memo: State['drawn'],
): Line[] {
  const text = shortText(options.data).trim();
  if (text === '') return [];
  const lines = toLines(text).map(lineText);
  const ink = { fg: options.color ?? theme.colors.primary };
  const rows = memo.get([text, options.font, size.width, size.height], () =>
    typesetLargest(lines, options.font, size),
  );
  if (!rows) {
    const plain = lines.flatMap((line) => wrapLine([span(line)], size.width));
    // The last row takes all that is left, so that it ends in an ellipsis.
    const rest = plain
      .splice(Math.max(0, size.height - 1))
      .map(lineText)
      .join(' ');
    return [...plain, ...(rest ? [[span(rest)]] : [])].map((line) => emphasised(line, ink));
  }
  const shadow = faded(ink, theme, 0.5);
  return rows.map((row) =>
    (row.match(GLYPH_RUNS) ?? []).map((run) =>
      span(run, run.startsWith('█') ? solid(ink) : /^[═-╝]/.test(run) ? shadow : ink),
    ),
  );
}

export const banner: Widget<Options, State> = {
  state: () => ({ drawn: new Memo(), measured: new Memo() }),

  draw(area, context) {
    const rows = renderRows(context, context.state.drawn);
    if (rows.length === 0) drawEmpty(area, context.theme);
    const top = Math.floor((area.height - rows.length) / 2);
    for (const [y, row] of rows.entries())
      area.line(0, top + y, row, { align: context.options.align });
  },

  measure(context) {
    const rows = renderRows(context, context.state.measured);
    if (rows.length === 0) return { height: 1 };
    return { width: widestLine(rows), height: rows.length };
  },

  describe: ({ options }) => ({ value: shortText(options.data).trim() || NO_DATA }),
};
