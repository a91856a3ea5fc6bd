import { type Cells, HEADER_DEPTH, isNumeric, isRule, refuseSparse } from './cells.ts';

const BAR = /[|│┃║]/;

/** Reads a table whose cells are parted by tabs or drawn lines; undefined for any other. */
export function readDelimited(lines: readonly string[]): Cells | undefined {
  return readRuled(lines) ?? readTabbed(lines);
}

/** As database shells and Markdown draw it: bars between the cells, and a rule under the header. */
function readRuled(lines: readonly string[]): Cells | undefined {
  const at = lines
    .slice(0, HEADER_DEPTH)
    .findIndex((line, index) => BAR.test(line) && !isRule(line) && isRule(lines[index + 1] ?? ''));
  const header = lines[at]?.trim();
  if (header === undefined) return undefined;
  const isBoxed = BAR.test(header.charAt(0));
  const unbox = (line: string): string =>
    isBoxed ? line.trim().replace(/^[|│┃║]|[|│┃║]$/g, '') : line;
  const body = lines.slice(at + 2).filter((line) => BAR.test(line));
  return cut(unbox(header), body.map(unbox), BAR, '|');
}

function readTabbed(lines: readonly string[]): Cells | undefined {
  const at = lines.slice(0, HEADER_DEPTH).findIndex((line) => line.includes('\t'));
  const header = lines[at];
  if (header === undefined) return undefined;
  const headings = header.split('\t');
  if (at > 0 && headings.some(isNumeric)) return undefined;
  const body = lines.slice(at + 1);
  if (at > 0 && (body.length === 0 || !body.every((line) => line.includes('\t')))) return undefined;
  // Runs of tabs that give uneven rows are padding, and such a table is read by position.
  const isPadded = (line: string): boolean =>
    line.includes('\t\t') && line.split('\t').length > headings.length;
  if (header.includes('\t\t') || body.some(isPadded)) return undefined;
  return cut(header, body, /\t/, '\t');
}

function cut(header: string, body: readonly string[], separator: RegExp, mark: string): Cells {
  const headings = header.split(separator).map((heading) => heading.trim());
  if (headings.length > 1 && headings.at(-1) === '') headings.pop();
  refuseSparse(headings.length, body);
  const last = headings.length - 1;
  const rows = body
    .filter((line) => !isRule(line))
    .map((line) => {
      const cells = line.split(separator);
      return [...cells.slice(0, last), cells.slice(last).join(mark)].map((cell) => cell.trim());
    });
  return { headings, rows };
}
