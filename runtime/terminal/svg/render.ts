import type { Cell, CellBuffer } from '../../screen/buffer.ts';
import { type Color, formatColor, mix } from '../../screen/color.ts';
import type { Rect } from '../../screen/rect.ts';
import * as bits from '../../screen/style.ts';
import { BACKGROUND, cellColors, toSvgColor } from './colors.ts';
import { CELL_HEIGHT, CELL_WIDTH, glyphShape } from './glyphs.ts';
import { dotsPath, rectsPath } from './paths.ts';
import { BASELINE, FONT, type PlacedGlyph, textElements } from './text.ts';

const MARGIN = 12;
const CORNER_RADIUS = 10;

/** The shapes to draw, bottom layer first, grouped by colour so that each colour is one element. */
interface Layers {
  readonly backgrounds: Map<Color, Rect[]>;
  readonly blocks: Map<Color, Rect[]>;
  readonly lines: Map<Color, Rect[]>;
  readonly curves: Map<Color, string[]>;
  readonly dots: Map<Color, (readonly [x: number, y: number])[]>;
  /** Keyed by the attributes of the `<g>` element that holds them. */
  readonly glyphs: Map<string, PlacedGlyph[]>;
}

/** Renders a frame as SVG. Lines, bars and plots are shapes, so they depend on no font. */
export function renderSvg(buffer: CellBuffer): string {
  const { backgrounds, blocks, lines, curves, dots, glyphs } = collectLayers(buffer);
  const [canvas = BACKGROUND] = [...backgrounds].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  backgrounds.delete(canvas);
  const width = buffer.width * CELL_WIDTH + 2 * MARGIN;
  const height = buffer.height * CELL_HEIGHT + 2 * MARGIN;
  const size = `width="${width}" height="${height}"`;
  const dotGrid = `scale(${CELL_WIDTH / 2} ${CELL_HEIGHT / 4}) translate(.5 .5)`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">`,
    `<rect ${size} rx="${CORNER_RADIUS}" fill="${formatColor(canvas)}"/>`,
    `<g transform="translate(${MARGIN} ${MARGIN})">`,
    // Anti-aliased edges would let the canvas show between two colours when the image is scaled.
    ...group('shape-rendering="crispEdges"', [
      ...paths(backgrounds, 'fill', rectsPath),
      ...paths(blocks, 'fill', rectsPath),
    ]),
    ...paths(lines, 'fill', rectsPath),
    ...group(
      'fill="none"',
      paths(curves, 'stroke', (parts) => parts.join('')),
    ),
    ...group(
      `transform="${dotGrid}" stroke-width=".72" stroke-linecap="round"`,
      paths(dots, 'stroke', dotsPath),
    ),
    ...group(
      FONT,
      [...glyphs].map(([style, placed]) => `<g ${style}>${textElements(placed)}</g>`),
    ),
    '</g>',
    '</svg>\n',
  ].join('\n');
}

function group(attributes: string, elements: readonly string[]): string[] {
  return elements.length === 0 ? [] : [`<g ${attributes}>`, ...elements, '</g>'];
}

function paths<Part>(
  layer: Map<Color, Part[]>,
  paint: 'fill' | 'stroke',
  toPath: (parts: Part[]) => string,
): string[] {
  return [...layer].map(
    ([color, parts]) => `<path ${paint}="${formatColor(color)}" d="${toPath(parts)}"/>`,
  );
}

function collectLayers(buffer: CellBuffer): Layers {
  const layers: Layers = {
    backgrounds: new Map(),
    blocks: new Map(),
    lines: new Map(),
    curves: new Map(),
    dots: new Map(),
    glyphs: new Map(),
  };
  for (let y = 0; y < buffer.height; y++) {
    for (let x = 0; x < buffer.width; x++) {
      const cell = buffer.cell(x, y);
      if (cell.width > 0) addCell(layers, cell, x, y);
    }
  }
  return layers;
}

function addCell(layers: Layers, cell: Cell, x: number, y: number): void {
  const { glyph, attributes } = cell;
  const { foreground, background } = cellColors(cell);
  const [left, top, width] = [x * CELL_WIDTH, y * CELL_HEIGHT, cell.width * CELL_WIDTH];
  const placed = (rect: Rect): Rect => ({ ...rect, x: left + rect.x, y: top + rect.y });
  const rule = (down: number): Rect => placed({ x: 0, y: Math.round(down), width, height: 1 });

  add(layers.backgrounds, background, [{ x: left, y: top, width, height: CELL_HEIGHT }]);
  if (attributes & bits.HIDDEN) return;
  if (attributes & bits.STRIKE) add(layers.lines, foreground, [rule(BASELINE - 6)]);
  const underline = attributes & bits.UNDERLINE_MASK;
  if (underline) {
    const color =
      cell.underlineColor === undefined ? foreground : toSvgColor(cell.underlineColor, foreground);
    const downs = underline === bits.DOUBLE_UNDERLINE ? [1, 3] : [2];
    add(
      layers.lines,
      color,
      downs.map((down) => rule(BASELINE + down)),
    );
  }

  const shape = glyphShape(glyph);
  if (shape?.kind === 'lines') {
    add(layers.lines, foreground, shape.rects.map(placed));
  } else if (shape?.kind === 'blocks') {
    add(
      layers.blocks,
      mix(background, foreground, shape.opacity) ?? foreground,
      shape.rects.map(placed),
    );
  } else if (shape?.kind === 'curve') {
    add(layers.curves, foreground, [`M${left + shape.x} ${top + shape.y}${shape.path}`]);
  } else if (shape?.kind === 'dots') {
    add(
      layers.dots,
      foreground,
      shape.dots.map(([across, down]) => [x * 2 + across, y * 4 + down] as const),
    );
  } else if (glyph.trim() !== '') {
    const weight = attributes & bits.BOLD ? ' font-weight="bold"' : '';
    const slant = attributes & bits.ITALIC ? ' font-style="italic"' : '';
    const style = `fill="${formatColor(foreground)}"${weight}${slant}`;
    add(layers.glyphs, style, [{ x, y, glyph, width: cell.width }]);
  }
}

function add<Key, Part>(layer: Map<Key, Part[]>, key: Key, parts: Part[]): void {
  const held = layer.get(key);
  if (held) held.push(...parts);
  else if (parts.length > 0) layer.set(key, parts);
}
