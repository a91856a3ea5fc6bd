import Lcd from 'blessed-contrib/lib/widget/lcd.js';
import type * as schema from '../../schema/widgets/lcd.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { decimalOf } from '../formats/number.ts';
import { shortText } from '../formats/short-text.ts';
import type { Area } from '../screen/area.ts';
import { lineText, span } from '../screen/line.ts';
import type { Size } from '../screen/rect.ts';
import type { Style } from '../screen/style.ts';
import { toLine } from '../screen/text.ts';
import { graphemes, textWidth } from '../screen/width.ts';
import { drawRaster, indexedColor, type Raster, renderContrib } from './parts/contrib/adapter.ts';
import { isNumeric } from './parts/data/command-output.ts';
import {
  formatFor,
  isText,
  latestNumber,
  readNumber,
  targetUnit,
} from './parts/data/read-numbers.ts';
import { readSingle } from './parts/data/series.ts';
import { joinPhrases, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { numberLine, thresholdReached, unitSuffix } from './parts/number-format.ts';
import { markStyle } from './parts/shades.ts';
import { emphasised } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.lcd>;
/** A cache of the characters rendered at the current size. */
type State = Memo<Map<string, Raster>>;

const SEGMENTED = /^[\da-z+*?-]$/i;
const NUMBER_AND_UNIT = /^([-+]?[\d.,]*\d)( ?[^\d\s.,:-]\D*)$/;
/** Heights of the display, in rows. */
const MIN_ROWS = 3;
const MAX_ROWS = 16;
const DEFAULT_ROWS = 5;

/** The text for the display, the unit after it, and its numeric value if it has one. */
function unmappedContent({ options, decimal }: Context<Options, State>) {
  const { data, unit, format } = options;
  const split = (text: string, value: number | null) => {
    const [, digits = text, after = ''] =
      (value === null ? null : NUMBER_AND_UNIT.exec(text)) ?? [];
    return { text: digits, unit: after.trim(), value };
  };
  if (isText(data) || typeof data === 'boolean') {
    const text = shortText(data).trim().split('\n').at(-1) ?? '';
    const numbers = { unit: targetUnit(options), decimal: decimal ?? decimalOf(data) ?? '.' };
    const value = isNumeric(text) ? latestNumber(readNumber(text, numbers).values) : null;
    // Text keeps its zeros and its separators.
    if (value === null || (unit === undefined && !format)) {
      return value === null
        ? { text, unit: text && unitSuffix(unit).trim(), value }
        : split(text, value);
    }
  }
  const readings = readSingle(data, { decimal, unit: targetUnit(options) });
  const value = latestNumber(readings.values);
  return split(
    value === null ? '' : lineText(numberLine(value, formatFor(options, readings.unit))),
    value,
  );
}

function displayContent(context: Context<Options, State>) {
  const { data, mappings } = context.options;
  const content = unmappedContent(context);
  const mapping =
    findMapping(data, mappings) ??
    (content.value === null ? undefined : findMapping(content.value, mappings));
  return { ...content, ...(mapping?.line && { text: lineText(mapping.line), unit: '' }), mapping };
}

function digitSize(rows: number): Size {
  return { width: rows + 1, height: rows };
}

function renderCharacter(character: string, rows: number): Raster {
  // blessed-contrib's zero has a slash, which clutters a small digit.
  const display = character === '0' ? 'O' : character.toUpperCase();
  const raster = renderContrib(Lcd, {
    medium: 'dots',
    ...digitSize(rows),
    options: {
      display,
      elements: 1,
      color: indexedColor(0),
      segmentWidth: 1 / (rows * 2 + 1),
      segmentInterval: 0.06,
    },
    overrides: { elementSpacing: 1, elementPadding: 0.5 },
  });
  if (character !== '1') return raster;
  // blessed-contrib's 1 has a serif, and looks like a 9 when small. Keep only the stem, its last
  // column.
  const colorIndexes = raster.colorIndexes.map((each, index) =>
    (index + 1) % raster.width === 0 ? each : -1,
  );
  return { ...raster, colorIndexes };
}

function widthOf(character: string, rows: number): number {
  const gap = Math.ceil(rows / 5);
  return (SEGMENTED.test(character) ? digitSize(rows).width : textWidth(character)) + gap;
}

/** Draws a character that has no segments, such as punctuation, at normal size. */
function drawUnsegmented(area: Area, x: number, character: string, style: Style): void {
  const last = area.height - 1;
  if (character === ':') {
    const inset = Math.floor(area.height / 4 + 0.2);
    area.text(x, inset, area.height === 3 ? '⣤' : '⠶', style);
    area.text(x, last - inset, area.height === 3 ? '⠛' : '⠶', style);
  } else area.text(x, last, { '.': '⣤', ',': '⡴' }[character] ?? character, style);
}

export const lcd: Widget<Options, State> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, state, theme } = context;
    const { text, unit: bare, value, mapping } = displayContent(context);
    const unit = bare + (thresholdReached(value, options.thresholds)?.mark ?? '');
    if (text === '') return drawEmpty(area, theme);
    const style = markStyle(
      options.color ?? theme.colors.primary,
      value,
      options.thresholds,
      mapping,
    );
    const characters = [...graphemes(lineText(toLine(text)))];
    const widthAt = (rows: number): number =>
      characters.reduce((sum, each) => sum + widthOf(each, rows), 0) +
      (textWidth(unit) || -Math.ceil(rows / 5));

    const labelHeight = options.label !== undefined && area.height > 1 ? 1 : 0;
    let rows = Math.min(MAX_ROWS, area.height - labelHeight);
    while (rows >= MIN_ROWS && widthAt(rows) > area.width) rows--;
    const height = rows >= MIN_ROWS ? rows : 1;
    const y = (area.height - height - labelHeight) >> 1;
    if (labelHeight)
      area.line(0, y + height, toLine(options.label), { align: 'center', style: theme.ink.muted });
    if (rows < MIN_ROWS) {
      area.line(0, y, emphasised([...toLine(text), span(unitSuffix(unit))], style), {
        align: 'center',
      });
      return;
    }

    const rasters = state.get([rows], () => new Map());
    const display = area.sub({ x: 0, y, width: area.width, height });
    let x = (area.width - widthAt(rows)) >> 1;
    for (const character of characters) {
      if (SEGMENTED.test(character)) {
        const raster = rasters.get(character) ?? renderCharacter(character, rows);
        rasters.set(character, raster);
        drawRaster(display, x, 0, raster, [style]);
      } else drawUnsegmented(display, x, character, style);
      x += widthOf(character, rows);
    }
    display.text(x, height - 1, unit, style);
  },

  measure: ({ options }) => ({ height: DEFAULT_ROWS + (options.label === undefined ? 0 : 1) }),

  describe(context) {
    const { label, thresholds } = context.options;
    const { text, unit, value } = displayContent(context);
    return {
      role: 'display',
      label,
      value: joinPhrases(
        text ? text + unitSuffix(unit) : NO_DATA,
        thresholdReached(value, thresholds)?.level,
      ),
    };
  },
};
