/** Errors and warnings in config files: their locations, collection and formatting. */
import { blankPasswords } from '../formats/database-passwords.ts';
import { textWidth } from '../screen/width.ts';

export interface SourceFile {
  /** The path as the user would write it, for messages. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** A range of a file, as offsets into its text. */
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
  /** The source line and a row of carets under the place; empty if the line is blank. */
  readonly excerpt: readonly string[];
}

const MAX_PROBLEMS = 200;
const EXCERPT_WIDTH = 100;
/** A word that is short enough to use in a regular expression. */
const WORD = /^\w{1,1000}$/;

export function startOf(file: SourceFile): Place {
  return { file, start: 0, end: 0 };
}

/**
 * Caches `narrow`. A long value may hold any number of errors, so each fragment is searched for
 * once, up to `MAX_PROBLEMS` fragments.
 */
const narrowCache = new WeakMap<Place, Map<string, Place>>();

/**
 * Narrows a place to `fragment`, preferring a whole-word match. Returns the place itself if there
 * is no match.
 */
export function narrow(place: Place, fragment: string | undefined): Place {
  if (!fragment) return place;
  const known = narrowCache.get(place) ?? new Map<string, Place>();
  narrowCache.set(place, known);
  if (!known.has(fragment) && known.size < MAX_PROBLEMS)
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
  const column = lines.at(-1)?.length ?? 0;
  const [line = ''] = file.text
    .slice(start - column)
    .split('\n', 1)
    .map(blankPasswords);
  const [before, after] = [line.slice(0, column), line.slice(column, column + EXCERPT_WIDTH)];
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

/**
 * Collects problems, one for each place, so that an error in a template that is used twice is
 * reported once.
 */
export class Problems {
  private readonly found = new Map<string, Problem>();

  error(place: Place, message: string): void {
    this.add(place, message, 'error');
  }

  warn(place: Place, message: string): void {
    this.add(place, message, 'warning');
  }

  /** Discards the problems that were reported in a file. */
  discard({ path }: SourceFile): void {
    for (const key of this.found.keys()) if (key.endsWith(` ${path}`)) this.found.delete(key);
  }

  get hasErrors(): boolean {
    return [...this.found.values()].some(({ severity }) => severity === 'error');
  }

  /** The problems, sorted by file and then by position. */
  list(): Problem[] {
    const all = [...this.found.values()];
    const files = all.map(({ file }) => file);
    const rank = ({ file }: Problem): number => files.indexOf(file);
    return all.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }

  private add(place: Place, message: string, severity: Problem['severity']): void {
    const key = `${severity} ${place.start} ${place.file.path}`;
    const isFull = this.found.size >= MAX_PROBLEMS && (severity === 'warning' || this.hasErrors);
    if (isFull || this.found.has(key)) return;
    this.found.set(key, { ...locate(place), severity, message: printable(message) });
  }
}

export function formatProblem({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

/** A problem's excerpt, with the line number in a gutter. */
export function excerptRows({ line, excerpt }: Problem): string[] {
  const gutter = (index: number): string =>
    index === 0 ? `${line}` : ' '.repeat(`${line}`.length);
  return excerpt.map((row, index) => `  ${gutter(index)} | ${row}`);
}
