/** Formats any value as one line of bounded length. */

import { stripEscapes } from '../screen/ansi.ts';
import { type Line, sliceLine } from '../screen/line.ts';
import { StyledText, toLine, toText } from '../screen/text.ts';
import { isRecord } from './record.ts';

/** More than any row can show. Formatting more of a huge value would waste time. */
export const MAX_TEXT_LENGTH = 2000;

/** The start of a map as `{a: 1, b: "x"}`, and of a list as `a, b`. */
function preview(value: unknown, room: number, isOuter = false): string {
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) {
    const isText = typeof value === 'string' || value instanceof StyledText;
    const text = toText(value ?? 'null').slice(0, room);
    return isText && !isOuter ? JSON.stringify(text) : text;
  }
  const isBare = isList && isOuter;
  let text = '';
  for (const [key, item] of isList ? value.entries() : Object.entries(value)) {
    if (text.length >= room) break;
    if (text !== '') text += ', ';
    if (!isList) text += `${key}: `;
    // Each level of nesting uses up room, which also bounds the depth of recursion.
    text += preview(item, room - text.length - 20, isBare && !Array.isArray(item));
  }
  return isBare ? text : isList ? `[${text}]` : `{${text}}`;
}

function shorten(value: unknown): unknown {
  if (typeof value === 'string')
    return value.length > MAX_TEXT_LENGTH ? value.slice(0, MAX_TEXT_LENGTH) : value;
  if (value instanceof StyledText)
    return new StyledText(sliceLine(value.spans, 0, MAX_TEXT_LENGTH));
  return typeof value === 'object' && value !== null
    ? preview(value, MAX_TEXT_LENGTH, true)
    : value;
}

/** Any value as one row, at a cost that does not grow with the value. */
export function shortLine(value: unknown): Line {
  return toLine(shorten(value));
}

/** Like `shortLine`, but as plain text, for comparing. */
export function shortText(value: unknown): string {
  return stripEscapes(toText(shorten(value)));
}
