/**
 * Detects a CSV file's separator and header line. If either is ambiguous, the error names the
 * option to set.
 */
import { DataError, quote } from '../data-error.ts';
import { toNumber } from '../number.ts';
import { type HeaderOptions, isHeaderless, type Line } from '../table-page.ts';
import { findHeader, findOnlyHeading, firstNonComment, hasValues, isProse } from './find-header.ts';
import { isComment, type PreviewRow, previewOf, SEPARATORS, splitPreview } from './preview.ts';

export interface CsvOptions extends HeaderOptions {
  readonly separator?: string;
}

export interface Layout {
  readonly separator: string;
  /** The index of the line on which the header begins, or the first row if there is no header. */
  readonly start: number;
}

interface Candidate {
  readonly separator: string;
  readonly first: PreviewRow;
  readonly above: readonly PreviewRow[];
  readonly below: readonly PreviewRow[];
}

/** The separator for a file of one column: private-use characters that no line holds. */
const NO_SEPARATOR = '\ue000\ue001';
/** Excel's first line, as it is written and as Excel saves it again. */
const SEPARATOR_DECLARATION = /^"?sep=(.)"?[,;\t|\s]*$/i;
/** A first cell that no one would take for a heading: a date, a time, a fraction or a long number. */
const PLAIN_DATA = /^-?\d+[-/:.,_]\d[\d\-/:.,_+TZ ]*$|^\d{6,}$/;

function candidateFor(lines: readonly Line[], separator: string, options: CsvOptions): Candidate[] {
  const rows = splitPreview(lines, separator);
  const find = separator === NO_SEPARATOR ? findOnlyHeading : findHeader;
  const isHeaderFirst = options.skip !== undefined;
  const at = isHeaderFirst ? 0 : isHeaderless(options) ? firstNonComment(rows) : find(rows);
  const first = rows[at];
  const [above = [], below = []] = [rows.slice(0, at), rows.slice(at + 1)].map((part) =>
    part.filter(({ text }) => !isComment(text)),
  );
  return first ? [{ separator, first, above, below }] : [];
}

function isNumber(text: string): boolean {
  return toNumber(text, '.') !== null;
}

function isTable({ first, above, below }: Candidate): boolean {
  if (first.cells.length < 2) return false;
  if (above.length === 0) return true;
  // One name above `1,5` and `2,25` is a column with decimal commas.
  if (isNumber(first.text)) return false;
  return below.filter(({ cells }) => cells.length > 1).length * 2 >= below.length;
}

/** Whether a cell looks as though another separator would split it. */
function holdsSeparator(cell: string): boolean {
  return /[,;|](?! )|\t/.test(cell) && !isNumber(cell);
}

/** A candidate's penalties, the most important first. The lowest wins. */
function penaltiesOf({ separator, first, above, below }: Candidate): number[] {
  const isUnsplit = ({ cells }: PreviewRow): boolean => cells.length === 1;
  const isMixed = ({ cells }: PreviewRow): boolean => cells.some(holdsSeparator);
  return [
    below.filter(isUnsplit).length + above.filter(isMixed).length,
    first.line,
    below.filter(({ cells }) => cells.length !== first.cells.length).length,
    Number(isMixed(first) || below.some(isMixed)),
    Number(separator !== '\t'),
  ];
}

function pickBest(candidates: readonly Candidate[]): Candidate | undefined {
  const compare = (a: readonly number[], b: readonly number[]): number =>
    a.map((penalty, at) => penalty - (b[at] ?? 0)).find(Boolean) ?? 0;
  const [best, second] = candidates
    .map((candidate) => ({ ...candidate, penalties: penaltiesOf(candidate) }))
    .sort((a, b) => compare(a.penalties, b.penalties));
  if (best && second && compare(best.penalties, second.penalties) === 0) {
    const both = `${quote(best.separator)} or at ${quote(second.separator)}`;
    throw new DataError(`line ${best.first.line} could be split at ${both}: set separator`);
  }
  return best;
}

/** Throws if the chosen header could equally be a title or a row. */
function checkHeader({ separator, first, above, below }: Candidate): void {
  const [title, next] = [above.at(-1), below[0]];
  const isUnderName = above.length === 1 && title?.cells.length === 1 && !first.isAfterBlank;
  if (isUnderName && isProse(first) && !below.some(hasValues)) {
    throw new DataError(
      `line ${title.line} could be a title, or the heading of the only column: ` +
        `set skip to ${title.line} for a title, or to ${title.line - 1} for a heading`,
    );
  }
  const isSpaced = isProse(first) && first.text.includes(`${separator} `);
  if (
    next &&
    isSpaced &&
    !next.text.includes(`${separator} `) &&
    ![first, ...below].some(hasValues)
  ) {
    throw new DataError(
      `line ${first.line} could be a title, or the header: ` +
        `set skip to ${next.line - 1} for a title, or to ${first.line - 1} for the header`,
    );
  }
  if ([first, next].every((row) => PLAIN_DATA.test(row?.cells[0]?.slice(0, 80) ?? ''))) {
    throw new DataError(
      `line ${first.line} looks like a row, not a header: ` +
        'set header to a list of names for the columns, or to true if it is the header',
    );
  }
}

/** Undefined while there is nothing but blank lines and comments. */
export function findLayout(lines: readonly string[], options: CsvOptions): Layout | undefined {
  const declared = SEPARATOR_DECLARATION.exec(lines[0] ?? '')?.[1];
  const named = options.separator?.replace(/^(?:tab|\\t)$/, '\t') ?? declared;
  const top = previewOf(lines, Math.max(options.skip ?? 0, declared ? 1 : 0), named);
  const read = (separator: string): Candidate[] => candidateFor(top, separator, options);
  const [candidate] = named
    ? read(named)
    : [pickBest(SEPARATORS.flatMap(read).filter(isTable)) ?? read(NO_SEPARATOR)].flat();
  if (!candidate) return undefined;
  if (options.header === undefined && options.skip === undefined) checkHeader(candidate);
  const { separator, first, above } = candidate;
  // A narrower header with rows under it is no title: the columns changed partway.
  const earlier = above
    .slice(0, -1)
    .find(
      ({ cells }) => cells.length > 1 && cells.every((cell) => cell && first.cells.includes(cell)),
    );
  return { separator, start: (earlier ?? first).line - 1 };
}
