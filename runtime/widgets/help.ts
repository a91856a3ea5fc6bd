import type * as schema from '../../schema/widgets/help.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { isRecord } from '../formats/record.ts';
import { shortLine } from '../formats/short-text.ts';
import { type Line, lineText, lineWidth, span, widestLine } from '../screen/line.ts';
import type { Size } from '../screen/rect.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { keyStyle } from './parts/key-hints.ts';
import { padded, spaces, styled } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type HelpContext = Context<Resolved<typeof schema.help>, unknown>;

interface Entry {
  readonly keys: Line;
  readonly label: Line;
}

const MAX_KEYS = 200;
const GAP = 2;
const COLUMN_GAP = 4;

function entriesOf({ options: { data = null }, theme, keys }: HelpContext): Entry[] {
  if (data !== null && !isRecord(data))
    throw new DataError('help takes a map of keys to labels, such as {d: delete}');
  const pairs = data ? Object.entries(data) : keys().map((hint) => [hint.keys, hint.label]);
  return pairs.slice(0, MAX_KEYS).map(([key, label]) => ({
    keys: [span(lineText(shortLine(key)), keyStyle(theme))],
    label: styled(shortLine(label), theme.ink.muted),
  }));
}

/** Lays entries out down each column and then across, in as few columns as the height allows. */
function layoutColumns(entries: readonly Entry[], height: number): Line[] {
  const count = Math.ceil(entries.length / height);
  const length = Math.ceil(entries.length / count);
  const columns = Array.from({ length: count }, (_, index) => {
    const own = entries.slice(index * length, (index + 1) * length);
    const indent = widestLine(own.map(({ keys }) => keys)) + GAP;
    const lines = own.map(({ keys, label }) => [...padded(keys, indent), ...label]);
    return { lines, width: widestLine(lines) + (index < count - 1 ? COLUMN_GAP : 0) };
  });
  return Array.from({ length }, (_, y) =>
    columns.flatMap(({ lines, width }) => padded(lines[y] ?? [], width)),
  );
}

/** Wraps entries like words. The last row takes all that is left, and is cut with an ellipsis. */
function wrapEntries(entries: readonly Entry[], { width, height }: Size): Line[] {
  const rows: Line[] = [];
  for (const { keys, label } of entries) {
    const hint = [...keys, spaces(1), ...label];
    const longer = [...(rows.at(-1) ?? []), spaces(GAP), ...hint];
    const isFull = lineWidth(longer) > width && rows.length < height;
    if (rows.length === 0 || isFull) rows.push(hint);
    else rows.splice(-1, 1, longer);
  }
  return rows;
}

function rowsOf(entries: readonly Entry[], size: Size): Line[] {
  const columns = size.height > 1 && entries.length > 0 ? layoutColumns(entries, size.height) : [];
  const isSingle = columns.length === entries.length;
  return isSingle || (columns.length > 0 && widestLine(columns) <= size.width)
    ? columns
    : wrapEntries(entries, size);
}

export const help: Widget<Resolved<typeof schema.help>> = {
  draw(area, context) {
    const rows = rowsOf(entriesOf(context), area);
    if (rows.length === 0) drawEmpty(area, context.theme, 'No keys');
    for (const [y, row] of rows.entries()) area.line(0, y, row, { align: context.options.align });
  },

  /** The widget takes the least height in a column, and the least width in a row. */
  isShort: true,

  measure(context) {
    const entries = entriesOf(context);
    if (entries.length === 0) return { height: 1 };
    const { size } = context;
    return { width: widestLine(rowsOf(entries, size)), height: wrapEntries(entries, size).length };
  },
};
