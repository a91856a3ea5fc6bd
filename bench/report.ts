import type { Figure, Result } from './measurement.ts';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

function figureRow(label: string, figure: Figure, results: readonly Result[]): string[] {
  const { unit, decimals } = figure;
  const columns = results.map(({ values }) => values.map((round) => round[label] ?? NaN));
  const [ours = [], theirs = []] = columns;
  // Take ratios round by round, as the two values of a round were measured under the same load.
  const ratios = ours.map((value, round) => value / (theirs[round] ?? NaN));
  const ratio = median(ratios);
  const range = `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`;
  const write = (value: number) => (Number.isNaN(value) ? '' : value.toFixed(decimals) + unit);
  return [
    label,
    ...columns.map(median).map(write),
    ...(Number.isNaN(ratio) ? ['', ''] : [`${ratio.toFixed(2)}×`, range]),
  ];
}

/**
 * Formats the medians and ratios as a Markdown table, aligned so that it reads well in a terminal.
 */
export function formatReport(
  figures: Readonly<Record<string, Figure>>,
  results: readonly Result[],
): string {
  const header = ['', ...results.map(({ name }) => name), 'Ratio', 'Range'];
  const rows = Object.entries(figures).map(([label, figure]) => figureRow(label, figure, results));
  const widths = header.map((title, x) =>
    Math.max(title.length, ...rows.map((row) => row[x]?.length ?? 0)),
  );
  const isText = (x: number) => x === 0;
  const rule = widths.map((width, x) => (isText(x) ? '-' : ':').padStart(width, '-'));
  const pad = (cell: string, x: number) => cell[isText(x) ? 'padEnd' : 'padStart'](widths[x] ?? 0);
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
