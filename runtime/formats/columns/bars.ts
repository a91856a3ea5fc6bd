/** Tables as database shells and Markdown draw them, with vertical bars between the cells. */
import { textWidth } from '../../screen/width.ts';
import type { Row } from '../table-page.ts';
import { measureCells } from './alignment.ts';
import { splitAt } from './delimited.ts';
import type { Layout } from './layout.ts';
import { BAR, isPadded } from './line-kinds.ts';
import { textAt } from './measured-line.ts';
import type { OutputLine } from './output-lines.ts';

/** `psql` draws a single column without a bar: a heading with a space on each side, and a rule. */
export function isLoneHeading({ text, underline }: OutputLine): boolean {
  const isFramed = text.startsWith(' ') && text.endsWith(' ') && !isPadded(text);
  return isFramed && /^[-─]+$/.test(underline) && underline.length === text.length;
}

export function isBarHeader(header: OutputLine, next: OutputLine | undefined): boolean {
  const { text, underline } = header;
  if (!BAR.test(text)) return isLoneHeading(header);
  // The bars that start the header of `dpkg -l` point to its legend.
  if (text.startsWith('||/')) return false;
  if (underline) return true;
  const count = (line = ''): number => line.split(BAR).length;
  return /^\w+(?:\|\w+)+$/.test(text) && count(text) === count(next?.text);
}

/** Whether a line has the mark with which `psql` says that a cell goes on in the next line. */
export function mayContinue(line: string): boolean {
  return /[+↵](?:[|│]|$)/.test(line);
}

function barPositions(line: string): number[] {
  const { ascii } = measureCells(line.replace(/[│┃║]/g, '|'));
  return Array.from(ascii.matchAll(/\|/g), ({ index }) => index);
}

/** A line's cells with their padding. A bar that is not under one of the header's is text. */
function paddedCells(line: string, bars: readonly number[]): string[] {
  const cells = line.split(BAR);
  if (cells.length <= bars.length + 1) return cells;
  const own = new Set(barPositions(line));
  if (!bars.every((at) => own.has(at))) return cells;
  const measured = measureCells(line);
  return [-1, ...bars].map((at, index) => textAt(measured, at + 1, bars[index] ?? Infinity));
}

/** Whether a line has text only under the cells of the line above that are marked as going on. */
function continuesMarked(above: readonly string[], cells: readonly string[]): boolean {
  const isMarked = (cell = ''): boolean => /[+↵]$/.test(cell);
  return above.some(isMarked) && cells.every((cell, at) => isMarked(above[at]) || !cell.trim());
}

function isInBox(line: string): boolean {
  return BAR.test(line.trim().charAt(0));
}

/** A boxed line's cells, without the blanks outside the box. */
function withoutBox(cells: string[]): string[] {
  return cells.slice(cells[0]?.trim() ? 0 : 1, cells.at(-1)?.trim() ? undefined : -1);
}

/** Whether a line is in a box within a box. */
export function isNested({ text }: OutputLine): boolean {
  return /^\s*[|│]{2}/.test(text);
}

/** Whether a line is a box of one cell over a line of several, as the title of an `aws` table is. */
export function isBoxedTitle({ text, underline }: OutputLine, next?: OutputLine): boolean {
  if (!next || !isInBox(text) || text.split(BAR).length !== 3) return false;
  // A bar in a cell's text has no joint in the rule.
  return isNested(next) || /[-─][+┬][-─]/.test(underline);
}

/** The cells of lines without a header, if padded bars part each into as many. Else undefined. */
export function splitAtBars(lines: readonly string[]): string[][] | undefined {
  const count = lines[0]?.split(BAR).length;
  if (!lines.every((line) => / [|│┃║] /.test(line) && line.split(BAR).length === count)) return;
  // One bar may be a pipe in a command, unless it stands at the same place in several lines.
  const isLinedUp = (): boolean => new Set(lines.map((line) => barPositions(line)[0])).size === 1;
  if (count === 2 && (lines.length === 1 || !isLinedUp())) return;
  const isBoxed = lines.every((line) => isInBox(line) && BAR.test(line.trimEnd().slice(-1)));
  return lines.map((line) => (isBoxed ? withoutBox(line.split(BAR)) : line.split(BAR)));
}

export function barLayout(header: string): Layout {
  const isBoxed = isInBox(header);
  const unbox = (cells: string[]): string[] => (isBoxed ? withoutBox(cells) : cells);
  const headings = unbox(header.split(BAR)).map((heading) => heading.trim());
  if (headings.length > 1 && headings.at(-1) === '') headings.pop();
  return {
    headings,
    isMarked: true,
    split(lines, currentHeader) {
      const bars = barPositions(currentHeader);
      const width = textWidth(currentHeader);
      // A `+` that stops short of the table's right edge is text, as in `C++`.
      const pad = (text: string): string =>
        !isBoxed && textWidth(text) < width ? `${text} ` : text;
      const cut = lines.map(({ text }) => unbox(paddedCells(pad(text), bars)));
      // Where a rule parts each row from the next, a line under no rule belongs to the row above.
      const starts = lines.filter((_, at) => cut[at]?.[0]?.trim());
      const isGrid = starts.length > 1 && starts.every(({ rulesAbove }) => rulesAbove > 0);
      const rows: Row[] = [];
      for (const [index, { line, rulesAbove }] of lines.entries()) {
        const [above = [], padded = []] = [cut[index - 1], cut[index]];
        const cells = splitAt(padded, '|', headings.length);
        const isMarked = continuesMarked(above, padded);
        const open = isMarked || (isGrid && rulesAbove === 0) ? rows.pop() : undefined;
        const join = (start: string, at: number): string => {
          if (!isMarked || !/[+↵]$/.test(above[at] ?? ''))
            return cells[at] ? `${start}\n${cells[at]}` : start;
          return `${start.slice(0, -1).trimEnd()}\n${cells[at] ?? ''}`;
        };
        rows.push(open ? { line: open.line, cells: open.cells.map(join) } : { line, cells });
      }
      return rows;
    },
  };
}
