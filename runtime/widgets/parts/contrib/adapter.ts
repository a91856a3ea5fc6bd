/**
 * Has a blessed-contrib widget draw on an off-screen blessed screen, and notes what it draws. It is given
 * numbers alone: all text is ours to draw, so no label can be read as a tag or lose its wide glyphs.
 */
import Node from 'blessed/lib/widgets/node.js';
import Screen, { type Screen as BlessedScreen } from 'blessed/lib/widgets/screen.js';
import type { CanvasContext, ContribWidget } from 'blessed-contrib/lib/widget/canvas.js';
import type { Area } from '../../../screen/area.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import { DOTS_ACROSS, DOTS_DOWN, dotGlyph } from '../plot/surface.ts';

export interface Job extends Size {
  /** What the widget draws with: braille dots, or the backgrounds of whole cells. */
  readonly medium: 'dots' | 'cells';
  readonly options: object;
  /** Options that its constructor would replace. */
  readonly overrides?: object;
  /** Gives it its data, which it can take only once it is attached. */
  feed?(widget: ContribWidget): void;
}

/** What a widget drew. A blank cell has the pen -1. */
export interface Sheet extends Size {
  readonly glyphs: Uint16Array;
  readonly pens: Int16Array;
}

/** blessed has 256 colours, and gives the first 16 meanings of its own. */
const FIRST_PEN = 16;
const MOST_PENS = 256 - FIRST_PEN;

/** What blessed takes for a colour, but only stands for the nth of ours. So true colour survives. */
export function pen(index: number): number {
  return FIRST_PEN + (index % MOST_PENS);
}

/**
 * blessed's constructor would listen to the process for exceptions, exit and signals, read terminfo,
 * run tmux and write to the terminal. This screen never runs it, and has only what attaching reads.
 */
function offScreen({ width, height }: Size): BlessedScreen {
  const screen: BlessedScreen = Object.create(Screen.prototype);
  Node.call(screen, {});
  const edges = { left: 0, top: 0, right: 0, bottom: 0 };
  Object.assign(screen, {
    program: { cols: width, rows: height },
    position: { ...edges, width, height },
    padding: edges,
    aleft: 0,
    atop: 0,
    history: [],
  });
  return screen;
}

/**
 * Has a canvas draw straight onto the sheet. Left alone, it would spell each cell as an escape
 * sequence for blessed to read back, which costs several times what the drawing does.
 */
function divert(context: CanvasContext, sheet: Sheet, medium: Job['medium']): void {
  const { canvas } = context;
  const [across, down] = medium === 'dots' ? [DOTS_ACROSS, DOTS_DOWN] : [1, 1];
  canvas.set = (x, y) => {
    if (!(x >= 0 && x < sheet.width * across && y >= 0 && y < sheet.height * down)) return;
    const cell = Math.floor(y / down) * sheet.width + Math.floor(x / across);
    sheet.glyphs[cell] = (sheet.glyphs[cell] ?? 0) | dotGlyph(x, y);
    sheet.pens[cell] = typeof canvas.color === 'number' ? canvas.color - FIRST_PEN : -1;
  };
  context.fillText = () => {};
  // The canvas is new, and clearing it goes dot by dot.
  context.clearRect = () => {};
}

export function render(Widget: new (options: object) => ContribWidget, job: Job): Sheet {
  const { width, height, medium } = job;
  const glyphs = new Uint16Array(width * height);
  const sheet = { width, height, glyphs, pens: new Int16Array(width * height).fill(-1) };
  if (width < 1 || height < 1) return sheet;

  const screen = offScreen(job);
  const widget = new Widget({ ...job.options, width, height, screen, left: 0, top: 0 });
  Object.assign(widget.options, job.overrides);
  // It sizes its canvas on attach, less margins that leave a small one a negative size.
  widget.calcSize = () => {
    widget.canvasSize =
      medium === 'dots'
        ? { width: width * DOTS_ACROSS, height: height * DOTS_DOWN }
        : { width, height };
  };
  // Some widgets draw in the very call that makes their canvas.
  let context: CanvasContext | undefined;
  Object.defineProperty(widget, 'ctx', {
    get: () => context,
    set(made: CanvasContext) {
      context = made;
      divert(made, sheet, medium);
    },
  });
  screen.append(widget);
  job.feed?.(widget);
  return sheet;
}

/** Copies a sheet of dots to a place in an area, with a style for each pen. */
export function copyDots(
  area: Area,
  x: number,
  y: number,
  sheet: Sheet,
  styles: readonly Style[],
): void {
  for (const [index, glyph] of sheet.glyphs.entries()) {
    const style = styles[sheet.pens[index] ?? -1];
    if (style)
      area.put(x + (index % sheet.width), y + Math.floor(index / sheet.width), glyph, style);
  }
}
