/** Cuts a disc into cells, each with the block glyph that best follows the edges inside it. */

/** A cell shows slice `ink` in its glyph and slice `paper` around it. -1 is no slice. */
export interface DiscCell {
  readonly glyph: string;
  readonly ink: number;
  readonly paper: number;
}

/** A cell is sampled at this many points each way. */
const SIDE = 8;
const POINTS = Array.from({ length: SIDE * SIDE }, (_, at) => ({
  x: at % SIDE,
  y: Math.floor(at / SIDE),
}));

function shape(glyph: string, covers: (x: number, y: number) => boolean) {
  return { glyph, mask: POINTS.map(({ x, y }) => covers(x, y)) };
}

const SHAPES = [
  shape('█', () => true),
  ...[...'▁▂▃▄▅▆▇'].map((glyph, at) => shape(glyph, (_, y) => SIDE - y <= at + 1)),
  ...[...'▏▎▍▌▋▊▉'].map((glyph, at) => shape(glyph, (x) => x <= at)),
  ...[...'▘▝▖▗'].map((glyph, at) => shape(glyph, (x, y) => (x >> 2) + (y >> 2) * 2 === at)),
  ...[...'▟▙▜▛'].map((glyph, at) => shape(glyph, (x, y) => (x >> 2) + (y >> 2) * 2 !== at)),
  shape('▀', (_, y) => y < SIDE / 2),
  shape('▔', (_, y) => y === 0),
  shape('▐', (x) => x >= SIDE / 2),
  shape('▕', (x) => x === SIDE - 1),
];

function fitCell(samples: readonly number[]): DiscCell {
  const counts = new Map<number, number>();
  for (const slice of samples) counts.set(slice, (counts.get(slice) ?? 0) + 1);
  const [first = -1, second] = [...counts].sort((a, b) => b[1] - a[1]).map(([slice]) => slice);
  let best = { glyph: '█', ink: first, paper: first, matches: counts.get(first) ?? 0 };
  if (second === undefined) return best;
  for (const { glyph, mask } of SHAPES) {
    for (const [ink, paper] of [
      [first, second],
      [second, first],
    ] as const) {
      // Only a slice has a colour to draw a glyph in.
      if (ink < 0) continue;
      const matches = samples.filter((slice, at) => slice === (mask[at] ? ink : paper)).length;
      if (matches > best.matches) best = { glyph, ink, paper, matches };
    }
  }
  return best;
}

/**
 * The cells of a disc that is `rows` tall and twice as wide, row by row. Slices go clockwise from
 * the top, and `shares` add up to 1. `hole` is a fraction of the radius.
 */
export function discCells(shares: readonly number[], rows: number, hole: number): DiscCell[] {
  let total = 0;
  const ends = shares.map((share) => {
    total += share;
    return total;
  });
  const sliceAt = (column: number, row: number): number => {
    const [x, y] = [column / rows - 1, (row * 2) / rows - 1];
    const squared = x * x + y * y;
    if (squared > 1 || squared < hole * hole) return -1;
    const turn = (Math.atan2(x, -y) / (2 * Math.PI) + 1) % 1;
    return ends.findIndex((end) => turn * total < end);
  };
  return Array.from({ length: rows * rows * 2 }, (_, at) => {
    const [column, row] = [at % (rows * 2), Math.floor(at / (rows * 2))];
    return fitCell(
      POINTS.map(({ x, y }) => sliceAt(column + (x + 0.5) / SIDE, row + (y + 0.5) / SIDE)),
    );
  });
}
