import { textWidth } from '../screen/width.ts';

export interface SourceFile {
  /** As the user would write it, for messages. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** A stretch of a file, in offsets into its text. */
export interface Place {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The line, and under it a row that points at the place; nothing if there is no line to show. */
  readonly excerpt: readonly string[];
}

const MOST_PROBLEMS = 200;
const EXCERPT_WIDTH = 100;
/** Of a length that can be made into a pattern. */
const WORD = /^\w{1,1000}$/;

export function startOf(file: SourceFile): Place {
  return { file, start: 0, end: 0 };
}

/** A long value may hold any number of mistakes, so it is searched once for each, and only so often. */
const narrowed = new WeakMap<Place, Map<string, Place>>();

/** Where `fragment` is written within a place, as a whole word if it is one; or else the place. */
export function narrow(place: Place, fragment: string | undefined): Place {
  if (!fragment) return place;
  const known = narrowed.get(place) ?? new Map<string, Place>();
  narrowed.set(place, known);
  if (!known.has(fragment) && known.size < MOST_PROBLEMS)
    known.set(fragment, search(place, fragment));
  return known.get(fragment) ?? place;
}

function search(place: Place, fragment: string): Place {
  const text = place.file.text.slice(place.start, place.end);
  const first = Math.max(0, text.indexOf('${{'));
  const asWord = WORD.test(fragment) ? text.slice(first).search(`(?<!\\w)${fragment}(?!\\w)`) : -1;
  const offset = asWord >= 0 ? first + asWord : text.indexOf(fragment);
  if (offset < 0) return place;
  return {
    file: place.file,
    start: place.start + offset,
    end: place.start + offset + fragment.length,
  };
}

/** Control characters from a file must not reach the terminal that its problems are printed on. */
function printable(text: string): string {
  return text.replace(/[\x00-\x1f\x7f-\x9f]/g, (control) => (control === '\t' ? '→' : '·'));
}

function locate({
  file,
  start,
  end,
}: Place): Pick<Problem, 'file' | 'line' | 'column' | 'excerpt'> {
  const lines = file.text.slice(0, start).split('\n');
  const before = lines.at(-1) ?? '';
  const [after = ''] = file.text.slice(start, start + EXCERPT_WIDTH).split('\n');
  const lead = printable(before.length > EXCERPT_WIDTH ? `…${before.slice(-40)}` : before);
  const marks = '^'.repeat(Math.max(1, textWidth(printable(after.slice(0, end - start)))));
  const excerpt = [lead + printable(after), ' '.repeat(textWidth(lead)) + marks];
  const isBlank = (before + after).trim() === '';
  return {
    file: file.name,
    line: lines.length,
    column: [...before].length + 1,
    excerpt: isBlank ? [] : excerpt,
  };
}

/** Collects problems, one to a place: a template used twice has its mistake reported once. */
export class Problems {
  private readonly found = new Map<string, Problem>();

  error(place: Place, message: string): void {
    this.add(place, message, 'error');
  }

  warn(place: Place, message: string): void {
    this.add(place, message, 'warning');
  }

  /** Takes back what was reported in a file. */
  forget({ path }: SourceFile): void {
    for (const key of this.found.keys()) if (key.endsWith(` ${path}`)) this.found.delete(key);
  }

  get hasErrors(): boolean {
    return [...this.found.values()].some(({ severity }) => severity === 'error');
  }

  /** In the order of the files, and of the lines in each. */
  list(): Problem[] {
    const all = [...this.found.values()];
    const files = all.map(({ file }) => file);
    const rank = ({ file }: Problem): number => files.indexOf(file);
    return all.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }

  private add(place: Place, message: string, severity: Problem['severity']): void {
    const key = `${severity} ${place.start} ${place.file.path}`;
    const isFull = this.found.size >= MOST_PROBLEMS && (severity === 'warning' || this.hasErrors);
    if (isFull || this.found.has(key)) return;
    this.found.set(key, { ...locate(place), severity, message: printable(message) });
  }
}

export function headline({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

/** The excerpt, behind a gutter with the line's number. */
export function excerptRows({ line, excerpt }: Problem): string[] {
  const gutter = (index: number): string =>
    index === 0 ? `${line}` : ' '.repeat(`${line}`.length);
  return excerpt.map((row, index) => `  ${gutter(index)} | ${row}`);
}
