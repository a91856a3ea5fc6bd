/** Draws, measures and describes an outline. */
import type { Area } from '../../../screen/area.ts';
import { type Line, lineText, lineWidth, span } from '../../../screen/line.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import type { Context, Description } from '../../widget.ts';
import { MEASURED_ITEMS } from '../data/items.ts';
import { joinPhrases } from '../describe.ts';
import { describePicker } from '../picker/describe.ts';
import { drawPicker, measurePicker } from '../picker/draw.ts';
import { guideStyle } from '../shades.ts';
import { INDENT, indentOf, isShownOpen, type Outline, type OutlineView } from './outline.ts';
import type { Row } from './rows.ts';

export interface Label {
  readonly line: Line;
  readonly style?: Style;
  /** Right-aligned text, shown if there is room for it beside `line`. */
  readonly aside?: Line;
}

type LabelOf<Node> = (node: Node, isOpen: boolean) => Label;

function widthOf(row: Row<unknown>, { line, aside }: Label, width: number): number {
  return indentOf(row, width) + INDENT + lineWidth(line) + (aside ? lineWidth(aside) + 2 : 0);
}

export function drawOutline<Node>(
  area: Area,
  { picker, view }: Outline<Node>,
  context: Pick<Context<unknown, unknown>, 'theme' | 'focused'>,
  labelOf: LabelOf<Node>,
): void {
  if (!view) return;
  const { theme } = context;
  let position = view.top;
  drawPicker(area, picker, view, context, (cells, index, decorate) => {
    const row = view.rows[index];
    if (!row) return;
    const isExpanded = isShownOpen(view, position++);
    const label = labelOf(row.node, isExpanded);
    const lead = [
      span('│ '.repeat(indentOf(row, view.width) / INDENT), guideStyle(theme)),
      span(row.isBranch ? (isExpanded ? '▾ ' : '▸ ') : '  ', theme.ink.muted),
    ];
    cells.line(0, 0, decorate([...lead, ...label.line], label.style));
    if (label.aside && widthOf(row, label, view.width) <= cells.width)
      cells.line(0, 0, decorate(label.aside), { align: 'right' });
  });
}

export function measureOutline<Node>(
  { picker }: Outline<Node>,
  { rows, total, ...size }: OutlineView<Node>,
  labelOf: LabelOf<Node>,
): Partial<Size> {
  const { height, edges } = measurePicker(picker, {}, Math.max(1, total), size);
  const widths = rows
    .slice(0, MEASURED_ITEMS)
    .map((row) => widthOf(row, labelOf(row.node, row.isOpen), Infinity));
  return { width: rows.length > 0 ? Math.max(...widths) + edges : undefined, height };
}

export function describeOutline<Node>(
  { picker, view }: Outline<Node>,
  labelOf: LabelOf<Node>,
): Description {
  if (!view) return {};
  return describePicker(picker, view, 'item', (index, position) => {
    const row = view.rows[index];
    if (!row) return '';
    const isExpanded = isShownOpen(view, position);
    const { line, aside = [] } = labelOf(row.node, isExpanded);
    return joinPhrases(
      lineText(line),
      lineText(aside),
      row.isBranch && (isExpanded ? 'expanded' : 'collapsed'),
      row.depth > 0 && `level ${row.depth + 1}`,
    );
  });
}
