import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { INVERSE } from '../../runtime/screen/style.ts';
import { mountWidget } from './widget.ts';

/** The text of the cells in reverse video, which is how inputs show focus. */
function marked(buffer): string {
  const cells = Array.from({ length: buffer.width * buffer.height }, (_, at) =>
    buffer.cell(at % buffer.width, Math.floor(at / buffer.width)),
  );
  return cells.flatMap(({ attributes, glyph }) => (attributes & INVERSE ? [glyph] : [])).join('');
}

/** A test harness for one input, with helpers for the mouse, pasting and popups. */
export function holdInput(type: string, widget, options, width: number, height: number) {
  const held = mountWidget(type, widget, options, width, height);
  const outputs = () => widget.outputs(held.context);
  const mouse = (action: string, x: number, y: number) =>
    held.send({ type: 'mouse', action, button: action === 'move' ? 'none' : 'left', x, y });
  return {
    ...held,
    outputs,
    mouse,
    value: () => outputs().value,
    marked: () => marked(held.draw()),
    paste: (text: string) => held.send({ type: 'paste', text }),
    notice: (what: string) => widget.notice(what, held.context),
    /** A screen with the input on row `y`, and its popup over that. */
    screen(columns: number, rows: number, y: number) {
      const buffer = new CellBuffer(columns, rows);
      const anchor = { x: 0, y, width, height };
      widget.update?.(held.context);
      widget.draw(Area.of(buffer).sub(anchor), held.context);
      widget.drawPopup(Area.of(buffer), anchor, held.context);
      return buffer.rows();
    },
    click(x: number, y: number) {
      held.draw();
      if (mouse('press', x, y)) mouse('release', x, y);
    },
  };
}
