import { CELL_HEIGHT, CELL_WIDTH } from './glyphs.ts';

/** At this size, the letters of each of these fonts are one cell wide. */
export const FONT =
  `font-family="Menlo,'DejaVu Sans Mono','Liberation Mono',monospace" ` +
  `font-size="15" style="font-variant-ligatures:none"`;
export const BASELINE = 14.5;

/** A viewer that ignores `textLength` drifts from the grid, so longer text is split at a space. */
const MAX_RUN_WIDTH = 24;
/** Characters that every monospace font has. Others may come from a font of another width. */
const COMMON = /^[!-~\xa1-\xff]+$/;

export interface PlacedGlyph {
  readonly x: number;
  readonly y: number;
  readonly glyph: string;
  readonly width: number;
}

/** `<text>` elements for glyphs of one style, given in reading order. */
export function textElements(glyphs: readonly PlacedGlyph[]): string {
  const runs: PlacedGlyph[] = [];
  for (const next of glyphs) {
    const run = runs.at(-1);
    if (run && continues(run, next)) {
      const gap = next.x - run.x - run.width;
      const glyph = run.glyph + ' '.repeat(gap) + next.glyph;
      runs[runs.length - 1] = { ...run, glyph, width: glyph.length };
    } else {
      runs.push(next);
    }
  }
  return runs.map(textElement).join('');
}

function continues(run: PlacedGlyph, next: PlacedGlyph): boolean {
  const gap = next.x - run.x - run.width;
  if (next.y !== run.y || !COMMON.test(run.glyph.slice(-1) + next.glyph)) return false;
  return gap === 0 || (gap === 1 && run.width < MAX_RUN_WIDTH);
}

function textElement({ x, y, glyph, width }: PlacedGlyph): string {
  const baseline = y * CELL_HEIGHT + BASELINE;
  const place =
    width > 1 && COMMON.test(glyph.slice(-1))
      ? `x="${x * CELL_WIDTH}" textLength="${width * CELL_WIDTH}"`
      : `x="${(x + width / 2) * CELL_WIDTH}" text-anchor="middle"`;
  return `<text ${place} y="${baseline}">${escapeXml(glyph)}</text>`;
}

function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
