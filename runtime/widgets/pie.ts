import type { Area } from '../screen/area.ts';
import { type Line, lineText, lineWidth, span, widestLine } from '../screen/line.ts';
import { isEmpty, type Size } from '../screen/rect.ts';
import type { Theme } from '../theme/theme.ts';
import { formatFor } from './parts/data/read-numbers.ts';
import { describeItems, formatCount, joinPhrases, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { type NumberFormat, numberLine } from './parts/number-format.ts';
import { fillPattern } from './parts/plot/fill-patterns.ts';
import { solid } from './parts/shades.ts';
import { emphasised } from './parts/styled-lines.ts';
import { type DiscCell, discCells } from './pie/disc.ts';
import { type Options, readWhole, type Slice, shownSlices, type Whole } from './pie/slices.ts';
import type { Context, Widget } from './widget.ts';

interface State {
  readonly whole: Memo<Whole>;
  readonly disc: Memo<DiscCell[]>;
}

type Slices = readonly Required<Slice>[];

const MIN_DISC_ROWS = 3;
const MAX_DISC_ROWS = 25;
const LEGEND_GAP = 3;
const MAX_LABEL_WIDTH = 24;
const HOLE = 0.58;
/** Room for `100.0%`. */
const SHARE_WIDTH = 6;

function cachedWhole({ options, state, decimal }: Context<Options, State>): Whole {
  const { data, series, x, y, reduce, unit } = options;
  return state.whole.get([data, series, x, y, reduce, unit, decimal], () =>
    readWhole(options, decimal),
  );
}

const shareText = (share: number): string => `${(share * 100).toFixed(1)}%`;

function legendColumns(slices: Slices, format: NumberFormat) {
  const values = slices.map(({ value }) => numberLine(value, format));
  const label = 2 + Math.min(MAX_LABEL_WIDTH, widestLine(slices.map((slice) => slice.label)));
  const value = 2 + widestLine(values);
  return { values, label, value, width: label + value + 1 + SHARE_WIDTH };
}

/** Where the legend is narrow, the values go before the labels are cut short. */
function drawLegend(area: Area, slices: Slices, format: NumberFormat, theme: Theme): void {
  const columns = legendColumns(slices, format);
  const end = area.width - SHARE_WIDTH - 1;
  const hasValues = end - columns.value >= Math.min(columns.label, 12);
  for (const [y, { label, share, color }] of slices.entries()) {
    const name: Line = [span(`${fillPattern(y, theme) ?? '●'} `, { fg: color }), ...label];
    area.line(0, y, name, { width: Math.max(0, hasValues ? end - columns.value + 1 : end + 1) });
    if (hasValues) area.line(0, y, columns.values[y] ?? [], { width: end, align: 'right' });
    area.line(0, y, [span(shareText(share), theme.ink.muted)], { align: 'right' });
  }
}

function drawDisc(area: Area, cells: readonly DiscCell[], slices: Slices, theme: Theme): void {
  for (const [at, { glyph, ink, paper }] of cells.entries()) {
    const [x, y] = [at % area.width, Math.floor(at / area.width)];
    const [fg, bg] = [slices[ink]?.color, slices[paper]?.color];
    if (fg === undefined) continue;
    const pattern = fillPattern(ink, theme);
    if (pattern) area.text(x, y, pattern === '█' ? glyph : pattern, { fg });
    else area.text(x, y, glyph, ink === paper ? solid({ fg }) : { fg, bg });
  }
}

/** The height of the disc, with the legend beside it or under it: whichever leaves it larger. */
function placeDisc({ width, height }: Size, legend: Size): { rows: number; isBeside: boolean } {
  const least = Math.min(legend.width, Math.max(18, width / 2));
  const beside = Math.min(height, (width - least - LEGEND_GAP) / 2);
  const above = Math.min(height - legend.height - 1, width / 2);
  const rows = Math.floor(Math.min(MAX_DISC_ROWS, Math.max(beside, above)));
  return { rows: rows < MIN_DISC_ROWS ? 0 : rows, isBeside: beside >= above };
}

export const pie: Widget<Options, State> = {
  state: () => ({ whole: new Memo(), disc: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    const { width, height } = area;
    if (isEmpty(area)) return;
    const whole = cachedWhole(context);
    if (whole.slices.length === 0) return drawEmpty(area, theme);
    const format = formatFor(options, whole.unit);
    const slices = shownSlices(
      whole,
      options['min-share'],
      options.legend ? Math.max(2, height) : Infinity,
      theme,
    );
    const legend = { width: legendColumns(slices, format).width, height: slices.length };
    const { rows, isBeside } = options.legend
      ? placeDisc(area, legend)
      : { rows: Math.min(MAX_DISC_ROWS, height, width >> 1), isBeside: false };

    const centred = (size: number, room: number): number => Math.max(0, room - size) >> 1;
    const before = isBeside && rows > 0 ? rows * 2 + LEGEND_GAP : 0;
    const over = !isBeside && rows > 0 ? rows + 1 : 0;
    const legendWidth = Math.min(legend.width, width - before);
    const left = centred(before + legendWidth, width);
    const top = centred(options.legend ? over + legend.height : rows, height);
    if (options.legend) {
      const rect = { x: left + before, y: top + over, width: legendWidth, height: legend.height };
      drawLegend(area.sub(rect), slices, format, theme);
    }
    if (rows === 0) return;

    const corner = isBeside
      ? { x: left, y: centred(rows, height) }
      : { x: centred(rows * 2, width), y: top };
    const disc = area.sub({ ...corner, width: rows * 2, height: rows });
    const hole = options.kind === 'ring' ? HOLE : 0;
    const shares = slices.map(({ share }) => share);
    drawDisc(
      disc,
      state.disc.get([shares.join(), rows, hole], () => discCells(shares, rows, hole)),
      slices,
      theme,
    );
    const total = emphasised(numberLine(whole.total, format));
    if (lineWidth(total) + 2 <= rows * 2 * hole)
      disc.line(0, (rows - 1) >> 1, total, { align: 'center' });
  },

  describe(context) {
    const { slices, total, unit } = cachedWhole(context);
    if (slices.length === 0) return { value: NO_DATA };
    const say = (value: number): string =>
      lineText(numberLine(value, formatFor(context.options, unit)));
    return {
      value: joinPhrases(formatCount(slices.length, 'slice'), `total ${say(total)}`),
      lines: describeItems(slices.length, (at) => {
        const { label = [], value = 0, share = 0 } = slices[at] ?? {};
        return joinPhrases(lineText(label), say(value), shareText(share));
      }),
    };
  },
};
