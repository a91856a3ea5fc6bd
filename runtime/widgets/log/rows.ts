/** An entry as rows of the screen. */

import type { LogRecord } from '../../formats/log/record.ts';
import { fieldAt } from '../../formats/record.ts';
import { type Line, lineText, sliceLine, span } from '../../screen/line.ts';
import { INVERSE, ITALIC, PLAIN, type Style, UNDERLINE } from '../../screen/style.ts';
import { StyledText, type Text, toLines, toPlainText } from '../../screen/text.ts';
import { takeWidth } from '../../screen/width.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { markTerms } from '../parts/filter.ts';
import { spaces, styled } from '../parts/lines.ts';
import { LONGEST, shortLine, shortText } from '../parts/short-text.ts';
import { counted } from '../parts/words.ts';
import { type Heading, headOf, headWidth, type Widths } from './columns.ts';
import type { Entry } from './entry.ts';
import { type Level, levelOf, PRIORITIES } from './levels.ts';
import type { Model } from './model.ts';
import type { Options } from './options.ts';

export interface Look extends Heading, Pick<Model, 'typed' | 'sought'> {
  readonly widths: Widths;
  readonly width: number;
  readonly wrap: boolean;
  readonly shift: number;
  readonly fields: Options['fields'];
}

/** How many lines under its first a record shows, cut and wrapped. The rest are folded away. */
const MOST_LINES = { cut: 5, wrapped: 200 };
const MOST_FIELDS = 40;
/** Fields that are the same on every line, or that the row says already. Enter shows them. */
const ROUTINE = /^(?:level|pid|hostname|v|thread|facility|stream|application|ecs\.version|_.*)$/;

/** Even wrapped, a line is shown only so far. Enter shows the rest. */
function cutLine(text: Text): Line {
  const line = shortLine(text);
  return typeof text === 'string' && text.length > LONGEST ? [...line, span('…')] : line;
}

function namesToShow({ fields, message }: LogRecord, marks: readonly string[]): string[] {
  const isRequest =
    typeof fields.path === 'string' && message.includes(`${fields.method} ${fields.path}`);
  const isRoutine = (name: string): boolean =>
    ROUTINE.test(name) || (isRequest && (name === 'method' || name === 'path'));
  // A routine field shows if it is why the record matches.
  const isSought = (name: string): boolean =>
    marks.some((mark) => {
      const isInField = `${name}=${shortText(fields[name])}`.toLowerCase().includes(mark);
      return isInField && !message.toLowerCase().includes(mark);
    });
  return Object.keys(fields).filter((name) => !isRoutine(name) || isSought(name));
}

function fieldsLine(record: LogRecord, { fields, theme }: Look, marks: readonly string[]): Line {
  const names = fields === true ? namesToShow(record, marks) : fields || [];
  return names.slice(0, MOST_FIELDS).flatMap((name) => {
    const value = fieldAt(record.fields, name);
    if (value === null && fields !== true) return [];
    const isQuoted = typeof value === 'string' && (value === '' || value.includes(' '));
    const line = shortLine(isQuoted ? `"${value}"` : (value ?? 'null'));
    return [span(' '), ...styled(shortLine(`${name}=`), theme.ink.muted), ...line];
  });
}

/** Gives the `key=` in a plain line the look that a field has. */
function withQuietKeys(line: Line, theme: Theme): Line {
  const keys = lineText(line)
    .toLowerCase()
    .match(/ [a-z_][\w.-]{0,40}=(?=[^\s=])/g);
  return keys ? markTerms(line, keys.slice(0, MOST_FIELDS), theme.ink.muted) : line;
}

function linesOf(message: Text): readonly Text[] {
  if (typeof message === 'string') return message.split('\n');
  return toLines(message).map((line) => new StyledText(line));
}

/** A long trace keeps its start and its last line, which is where Python says what went wrong. */
function folded(lines: readonly Text[], most: number, marks: readonly string[]): (Text | number)[] {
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

/** Frames are indented, and what they led to is not. */
export function traceStyle(line: string, theme: Theme): Style {
  return /^\s/.test(line) ? theme.ink.muted : PLAIN;
}

function traceLine(line: Text | number, theme: Theme): Line {
  if (typeof line === 'number') {
    return [span(`  … ${counted(line, 'more line')}`, { ...theme.ink.muted, attributes: ITALIC })];
  }
  if (typeof line !== 'string') return line.spans;
  return styled(cutLine(line.replace(/^\t/, '  ')), traceStyle(line, theme));
}

/** What went wrong takes its level's colour, and what is mere detail steps back. */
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

/** Shows what the filter matched, and more loudly what the search did. */
export function marked(line: Line, entry: Entry, { typed, sought, theme }: Look): Line {
  const found = { ...theme.ink.warning, attributes: INVERSE | UNDERLINE };
  return markTerms(markTerms(line, typed.marks(entry)), sought.marks(entry), found);
}

export function rowsOf(entry: Entry, look: Look): Line[] {
  const { theme, widths, wrap } = look;
  const level = levelOf(look.levels, entry);
  const marks = [...look.typed.marks(entry), ...look.sought.marks(entry)];

  const [first = '', ...rest] = linesOf(entry.message);
  const own = styled(withQuietKeys(cutLine(first), theme), messageStyle(level, theme));
  const isLevelInMessage = level.name !== entry.levelWord;
  const message = isLevelInMessage
    ? sliceLine(own, /^\w+\W{0,8}?(?:\s+|$)/.exec(lineText(own))?.[0].length ?? 0)
    : own;
  const fields = fieldsLine(entry.record, look, marks);
  const lines = [
    first === ''
      ? fields.slice(1)
      : [...message, ...(fields.length > 0 ? [span(' '), ...fields] : [])],
    ...folded(rest, wrap ? MOST_LINES.wrapped : MOST_LINES.cut, marks).map((line) =>
      traceLine(line, theme),
    ),
  ].map((line) => marked(line, entry, look));

  const indent = headWidth(widths);
  const rows = wrap
    ? lines.flatMap((line) => wrapLine(line, look.width - indent))
    : lines.map((line) => shifted(line, look.shift, theme));
  const head = marked(headOf(entry, level, widths, look), entry, look);
  return rows.map((row, index) => [...(index === 0 ? head : [spaces(indent)]), ...row]);
}
