/** Tables whose cells are separated by tabs. */
import { type Layout, rowPerLine } from './layout.ts';

/** Trims cells, and keeps at most `count`. The last takes any further ones, joined by `mark`. */
export function splitAt(cells: readonly string[], mark: string, count: number): string[] {
  const kept =
    cells.length > count
      ? [...cells.slice(0, count - 1), cells.slice(count - 1).join(mark)]
      : cells;
  return kept.map((cell) => cell.trim());
}

/** Undefined if the header has no tabs, or if they are only padding, so that positions matter. */
export function tabLayout(header: string, body: readonly string[]): Layout | undefined {
  const headings = header.split('\t').map((heading) => heading.trim());
  const isPadding = (line: string): boolean =>
    line.includes('\t\t') && line.split('\t').length > headings.length;
  if (headings.length === 1 || header.includes('\t\t') || body.some(isPadding)) return undefined;
  if (headings.some((heading) => heading.includes('  '))) return undefined;
  if (headings.at(-1) === '') headings.pop();
  return {
    headings,
    isMarked: true,
    split: (lines) =>
      rowPerLine(
        lines,
        lines.map(({ text }) => splitAt(text.split('\t'), '\t', headings.length)),
      ),
  };
}
