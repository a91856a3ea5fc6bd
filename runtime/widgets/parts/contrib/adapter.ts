/**
 * Renders a blessed-contrib widget on an off-screen blessed screen, and captures the cells. The
 * widget gets only numbers: we draw all text, so no label can be read as a tag or lose its wide
 * glyphs.
 */
import Node from 'blessed/lib/widgets/node.js';
import Screen, { type Screen as BlessedScreen } from 'blessed/lib/widgets/screen.js';
import type { CanvasContext, ContribWidget } from 'blessed-contrib/lib/widget/canvas.js';
import type { Area } from '../../../screen/area.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import { DOTS_ACROSS, DOTS_DOWN, dotGlyph } from '../plot/dot-grid.ts';

export interface RenderOptions extends Size {
  /** Whether the widget draws in braille dots, or in the backgrounds of whole cells. */
  readonly medium: 'dots' | 'cells';
  readonly options: object;
  /** Options to set after construction, because the widget's constructor would replace them. */
  readonly overrides?: object;
  /** Passes the widget its data, which it accepts only once it is attached. */
  setData?(widget: ContribWidget): void;
}

/** The cells that a widget drew. A blank cell has the colour index -1. */
export interface Raster extends Size {
  readonly glyphs: Uint16Array;
  readonly colorIndexes: Int16Array;
}

/** blessed has 256 colours, and gives the first 16 meanings of its own. */
const FIRST_COLOR = 16;
const MAX_COLORS = 256 - FIRST_COLOR;

/** A blessed colour that stands for the nth of our own styles, so that true colour is kept. */
export function indexedColor(index: number): number {
  return FIRST_COLOR + (index % MAX_COLORS);
}

/**
 * blessed's constructor would listen to the process for exceptions, exit and signals, read terminfo,
 * run tmux and write to the terminal. This screen never runs it, and has only what attaching reads.
 */
function createOffscreen({ width, height }: Size): BlessedScreen {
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
 * Makes a canvas draw straight onto the raster. It would otherwise write each cell as an escape
 * sequence for blessed to parse, which costs several times as much as the drawing.
 */
function redirectCanvas(
  context: CanvasContext,
  raster: Raster,
  medium: RenderOptions['medium'],
): void {
  const { canvas } = context;
  const [across, down] = medium === 'dots' ? [DOTS_ACROSS, DOTS_DOWN] : [1, 1];
  canvas.set = (x, y) => {
    if (!(x >= 0 && x < raster.width * across && y >= 0 && y < raster.height * down)) return;
    const cell = Math.floor(y / down) * raster.width + Math.floor(x / across);
    raster.glyphs[cell] = (raster.glyphs[cell] ?? 0) | dotGlyph(x, y);
    raster.colorIndexes[cell] = typeof canvas.color === 'number' ? canvas.color - FIRST_COLOR : -1;
  };
  context.fillText = () => {};
  // The canvas is new, so skip clearing it, which goes dot by dot.
  context.clearRect = () => {};
}

export function renderContrib(
  Widget: new (options: object) => ContribWidget,
  request: RenderOptions,
): Raster {
  const { width, height, medium } = request;
  const glyphs = new Uint16Array(width * height);
  const raster = { width, height, glyphs, colorIndexes: new Int16Array(width * height).fill(-1) };
  if (width < 1 || height < 1) return raster;

  const screen = createOffscreen(request);
  const widget = new Widget({ ...request.options, width, height, screen, left: 0, top: 0 });
  Object.assign(widget.options, request.overrides);
  // The widget's own `calcSize` subtracts margins, which leaves a small canvas a negative size.
  widget.calcSize = () => {
    widget.canvasSize =
      medium === 'dots'
        ? { width: width * DOTS_ACROSS, height: height * DOTS_DOWN }
        : { width, height };
  };
  // Some widgets draw in the call that creates their canvas, so redirect it as soon as it is set.
  let context: CanvasContext | undefined;
  Object.defineProperty(widget, 'ctx', {
    get: () => context,
    set(made: CanvasContext) {
      context = made;
      redirectCanvas(made, raster, medium);
    },
  });
  screen.append(widget);
  request.setData?.(widget);
  return raster;
}

/** Draws a raster of dots at `x`, `y`, with a style for each colour index. */
export function drawRaster(
  area: Area,
  x: number,
  y: number,
  raster: Raster,
  styles: readonly Style[],
): void {
  for (const [index, glyph] of raster.glyphs.entries()) {
    const style = styles[raster.colorIndexes[index] ?? -1];
    if (style)
      area.put(x + (index % raster.width), y + Math.floor(index / raster.width), glyph, style);
  }
}
