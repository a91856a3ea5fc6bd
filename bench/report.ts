import type { Figure, Result } from './measurement.ts';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

function verdict({ unit, goal, floor, limit }: Figure, own: number, ratio: number): string {
  const judge = (aim: string, isMet: boolean) => `${aim}, ${isMet ? 'met' : 'missed'}`;
  if (goal !== undefined) return judge(`≤ ${goal}×`, ratio <= goal);
  if (floor !== undefined) return judge(`≥ ${floor}×`, ratio >= floor);
  return limit === undefined ? '' : judge(`≤ ${limit}${unit}`, own <= limit);
}

function figureRow(label: string, figure: Figure, results: readonly Result[]): string[] {
  const { unit, decimals } = figure;
  const values = results.map(({ readings }) => readings.map((reading) => reading[label] ?? NaN));
  const [ours = [], theirs = []] = values;
  // Round by round, since the two readings of one round met the same machine.
  const ratios = ours.map((value, round) => value / (theirs[round] ?? NaN));
  const ratio = median(ratios);
  const range = `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`;
  const write = (value: number) => (Number.isNaN(value) ? '' : value.toFixed(decimals) + unit);
  return [
    label,
    ...values.map(median).map(write),
    ...(Number.isNaN(ratio) ? ['', ''] : [`${ratio.toFixed(2)}×`, range]),
    verdict(figure, median(ours), ratio),
  ];
}

/** The medians and ratios as a Markdown table, aligned to be read in a terminal too. */
export function report(
  figures: Readonly<Record<string, Figure>>,
  results: readonly Result[],
): string {
  const header = ['', ...results.map(({ name }) => name), 'Ratio', 'Range', 'Goal'];
  const rows = Object.entries(figures).map(([label, figure]) => figureRow(label, figure, results));
  const widths = header.map((title, x) =>
    Math.max(title.length, ...rows.map((row) => row[x]?.length ?? 0)),
  );
  const isText = (x: number) => x === 0 || x === header.length - 1;
  const rule = widths.map((width, x) => (isText(x) ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, x: number) => cell[isText(x) ? 'padEnd' : 'padStart'](widths[x] ?? 0);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
