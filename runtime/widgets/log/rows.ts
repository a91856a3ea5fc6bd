/** Renders a log entry as rows of the screen. */

import type { LogRecord } from '../../formats/log/record.ts';
import { fieldAt } from '../../formats/record.ts';
import { MAX_TEXT_LENGTH, shortLine, shortText } from '../../formats/short-text.ts';
import { type Line, lineText, sliceLine, span } from '../../screen/line.ts';
import { INVERSE, ITALIC, PLAIN, type Style, UNDERLINE } from '../../screen/style.ts';
import { StyledText, type Text, toLines, toPlainText } from '../../screen/text.ts';
import { takeWidth } from '../../screen/width.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { formatCount } from '../parts/describe.ts';
import { highlightTerms } from '../parts/filter.ts';
import { spaces, styled } from '../parts/styled-lines.ts';
import { type ColumnOptions, headOf, headWidth, type Widths } from './columns.ts';
import type { Entry } from './entry.ts';
import { type Level, levelOf, PRIORITIES } from './levels.ts';
import type { Model } from './model.ts';
import type { Options } from './options.ts';

export interface RowOptions extends ColumnOptions, Pick<Model, 'filterQuery' | 'searchQuery'> {
  readonly widths: Widths;
  readonly width: number;
  readonly wrap: boolean;
  readonly shift: number;
  readonly fields: Options['fields'];
}

/**
 * How many lines a record shows after its first, unwrapped and wrapped. The rest are folded away.
 */
const MAX_LINES = { cut: 5, wrapped: 200 };
const MAX_FIELDS = 40;
/** Fields left out of a row, as they are constant or already shown. The detail view has them. */
const ROUTINE = /^(?:level|pid|hostname|v|thread|facility|stream|application|ecs\.version|_.*)$/;

/** Truncates a very long line, even when wrapping. The detail view has the rest. */
function truncatedLine(text: Text): Line {
  const line = shortLine(text);
  return typeof text === 'string' && text.length > MAX_TEXT_LENGTH ? [...line, span('…')] : line;
}

function namesToShow({ fields, message }: LogRecord, marks: readonly string[]): string[] {
  const isRequest =
    typeof fields.path === 'string' && message.includes(`${fields.method} ${fields.path}`);
  const isRoutine = (name: string): boolean =>
    ROUTINE.test(name) || (isRequest && (name === 'method' || name === 'path'));
  // A routine field is shown if it is why the record matches.
  const isMatched = (name: string): boolean =>
    marks.some((mark) => {
      const isInField = `${name}=${shortText(fields[name])}`.toLowerCase().includes(mark);
      return isInField && !message.toLowerCase().includes(mark);
    });
  return Object.keys(fields).filter((name) => !isRoutine(name) || isMatched(name));
}

function fieldsLine(
  record: LogRecord,
  { fields, theme }: RowOptions,
  marks: readonly string[],
): Line {
  const names = fields === true ? namesToShow(record, marks) : fields || [];
  return names.slice(0, MAX_FIELDS).flatMap((name) => {
    const value = fieldAt(record.fields, name);
    if (value === null && fields !== true) return [];
    const isQuoted = typeof value === 'string' && (value === '' || value.includes(' '));
    const line = shortLine(isQuoted ? `"${value}"` : (value ?? 'null'));
    return [span(' '), ...styled(shortLine(`${name}=`), theme.ink.muted), ...line];
  });
}

/** Styles each `key=` in a plain line like a field's name. */
function withMutedKeys(line: Line, theme: Theme): Line {
  const keys = lineText(line)
    .toLowerCase()
    .match(/ [a-z_][\w.-]{0,40}=(?=[^\s=])/g);
  return keys ? highlightTerms(line, keys.slice(0, MAX_FIELDS), theme.ink.muted) : line;
}

function linesOf(message: Text): readonly Text[] {
  if (typeof message === 'string') return message.split('\n');
  return toLines(message).map((line) => new StyledText(line));
}

/**
 * Folds a long stack trace; a number stands for that many hidden lines. The start is kept, and the
 * last line, which is where Python puts the error.
 */
function foldLines(
  lines: readonly Text[],
  most: number,
  marks: readonly string[],
): (Text | number)[] {
  if (lines.length <= most) return [...lines];
  const isMarked = (line: Text): boolean =>
    marks.some((mark) => toPlainText(line).toLowerCase().includes(mark));
  const result: (Text | number)[] = [];
  let spare = 3;
  for (const [index, line] of lines.entries()) {
    const isEnd = index < most - 2 || index === lines.length - 1;
    const before = result.at(-1);
    if (isEnd || (spare > 0 && isMarked(line) && spare-- > 0)) result.push(line);
    else if (typeof before === 'number') result[result.length - 1] = before + 1;
    else result.push(1);
  }
  return result;
}

/**
 * Mutes the indented lines of a trace, which are its stack frames, so that the error stands out.
 */
export function traceStyle(line: string, theme: Theme): Style {
  return /^\s/.test(line) ? theme.ink.muted : PLAIN;
}

function traceLine(line: Text | number, theme: Theme): Line {
  if (typeof line === 'number') {
    return [
      span(`  … ${formatCount(line, 'more line')}`, { ...theme.ink.muted, attributes: ITALIC }),
    ];
  }
  if (typeof line !== 'string') return line.spans;
  return styled(truncatedLine(line.replace(/^\t/, '  ')), traceStyle(line, theme));
}

/** Errors take their level's colour, and messages below `info` are muted. */
export function messageStyle({ priority, style }: Level, theme: Theme): Style {
  if (priority >= PRIORITIES.error) return { fg: style.fg };
  return priority < PRIORITIES.info ? theme.ink.muted : PLAIN;
}

function shifted(line: Line, shift: number, theme: Theme): Line {
  if (shift === 0 || line.length === 0) return line;
  return [
    span('…', theme.ink.muted),
    ...sliceLine(line, takeWidth(lineText(line), shift + 1).length),
  ];
}

/** Highlights the filter's matches, and the search's more strongly. */
export function highlightMatches(
  line: Line,
  entry: Entry,
  { filterQuery, searchQuery, theme }: RowOptions,
): Line {
  const found = { ...theme.ink.warning, attributes: INVERSE | UNDERLINE };
  return highlightTerms(
    highlightTerms(line, filterQuery.marks(entry)),
    searchQuery.marks(entry),
    found,
  );
}

export function rowsOf(entry: Entry, rowOptions: RowOptions): Line[] {
  const { theme, widths, wrap } = rowOptions;
  const level = levelOf(rowOptions.levels, entry);
  const marks = [...rowOptions.filterQuery.marks(entry), ...rowOptions.searchQuery.marks(entry)];

  const [first = '', ...rest] = linesOf(entry.message);
  const own = styled(withMutedKeys(truncatedLine(first), theme), messageStyle(level, theme));
  const isLevelInMessage = level.name !== entry.levelWord;
  const message = isLevelInMessage
    ? sliceLine(own, /^\w+\W{0,8}?(?:\s+|$)/.exec(lineText(own))?.[0].length ?? 0)
    : own;
  const fields = fieldsLine(entry.record, rowOptions, marks);
  const lines = [
    first === ''
      ? fields.slice(1)
      : [...message, ...(fields.length > 0 ? [span(' '), ...fields] : [])],
    ...foldLines(rest, wrap ? MAX_LINES.wrapped : MAX_LINES.cut, marks).map((line) =>
      traceLine(line, theme),
    ),
  ].map((line) => highlightMatches(line, entry, rowOptions));

  const indent = headWidth(widths);
  const rows = wrap
    ? lines.flatMap((line) => wrapLine(line, rowOptions.width - indent))
    : lines.map((line) => shifted(line, rowOptions.shift, theme));
  const head = highlightMatches(headOf(entry, level, widths, rowOptions), entry, rowOptions);
  return rows.map((row, index) => [...(index === 0 ? head : [spaces(indent)]), ...row]);
}
