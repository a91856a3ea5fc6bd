/**
 * Has a blessed-contrib widget draw on an off-screen blessed screen, and copies the cells. It is given
 * numbers alone: all text is ours to draw, so no label can be read as a tag or lose its wide glyphs.
 */
import Node from 'blessed/lib/widgets/node.js';
import Screen, { type Screen as BlessedScreen } from 'blessed/lib/widgets/screen.js';
import type { ContribWidget } from 'blessed-contrib/lib/widget/canvas.js';
import type { Area } from '../../screen/area.ts';
import type { Size } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { DOTS_ACROSS, DOTS_DOWN } from '../parts/surface.ts';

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
export const MOST_PENS = 256 - FIRST_PEN;
const NO_COLOR = 0x1ff;

/** What blessed takes for a colour, but only stands for the nth of ours. So true colour survives. */
export function pen(index: number): number {
  return FIRST_PEN + (index % MOST_PENS);
}

/**
 * blessed's constructor would listen to the process for exceptions, exit and signals, read terminfo,
 * run tmux and write to the terminal. This screen never runs it, and has only what rendering reads.
 */
function offScreen({ width, height }: Size): BlessedScreen {
  const screen: BlessedScreen = Object.create(Screen.prototype);
  Node.call(screen, {});
  const edges = { left: 0, top: 0, right: 0, bottom: 0 };
  Object.assign(screen, {
    program: { cols: width, rows: height, clear() {} },
    dattr: (NO_COLOR << 9) | NO_COLOR,
    position: { ...edges, width, height },
    padding: edges,
    aleft: 0,
    atop: 0,
    history: [],
  });
  screen.alloc();
  return screen;
}

const RUN = /(\x1b\[48;5;\d+m) \x1b\[49m(?:\1 \x1b\[49m)+/g;
const RESET = '\x1b[49m';

/** A canvas sets and resets the colour of each cell, and reading those is most of what blessed costs. */
function joinRuns(frame: string): string {
  return frame.replace(RUN, (run, color: string) => {
    const cells = run.length / (color.length + 1 + RESET.length);
    return color + ' '.repeat(cells) + RESET;
  });
}

export function render(Widget: new (options: object) => ContribWidget, job: Job): Sheet {
  const { width, height, medium } = job;
  const glyphs = new Uint16Array(width * height);
  const pens = new Int16Array(width * height).fill(-1);
  if (width < 1 || height < 1) return { width, height, glyphs, pens };

  // blessed cuts a row that fills its box, so the box has a column to spare.
  const box = { width: width + 1, height };
  const screen = offScreen(box);
  const widget = new Widget({ ...job.options, ...box, screen, left: 0, top: 0, wrap: false });
  Object.assign(widget.options, job.overrides);
  // It sizes its canvas on attach, less margins that leave a small one a negative size.
  widget.calcSize = () => {
    widget.canvasSize =
      medium === 'dots'
        ? { width: width * DOTS_ACROSS, height: height * DOTS_DOWN }
        : { width, height };
  };
  screen.append(widget);
  widget.ctx.fillText = () => {};
  // The canvas is new, and clearing it goes dot by dot.
  widget.ctx.clearRect = () => {};
  job.feed?.(widget);
  widget.setContent(joinRuns(widget.ctx.canvas.frame()));
  widget._render();

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [attributes = NO_COLOR, glyph = ' '] = screen.lines[y]?.[x] ?? [];
      const color = (medium === 'dots' ? attributes >> 9 : attributes) & NO_COLOR;
      if (color === NO_COLOR || color < FIRST_PEN) continue;
      glyphs[y * width + x] = glyph.charCodeAt(0);
      pens[y * width + x] = color - FIRST_PEN;
    }
  }
  return { width, height, glyphs, pens };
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
