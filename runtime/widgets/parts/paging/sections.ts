/** Splits long text into sections that can be parsed and laid out separately. */
import type { Line } from '../../../screen/line.ts';
import type { Paged } from './position.ts';
import { cacheRows } from './row-cache.ts';

/** A stretch of a text, short enough to be parsed between two frames. */
export interface Section {
  readonly start: number;
  readonly text: string;
}

const MIN_SECTION_LENGTH = 8192;

/**
 * Finds where a section ends, at or after `from`. It prefers an unindented line after an empty one,
 * which is seldom inside a comment, a string or a list item.
 */
function findSectionEnd(text: string, from: number): number {
  const lookahead = text.slice(from, from + MIN_SECTION_LENGTH);
  if (lookahead.length < MIN_SECTION_LENGTH) return text.length;
  const gap = /\n\r?\n(?=\S)/.exec(lookahead);
  if (gap) return from + gap.index + gap[0].length;
  const lineBreak = lookahead.indexOf('\n');
  if (lineBreak >= 0) return from + lineBreak + 1;
  return /^[\udc00-\udfff]/.test(lookahead) ? from + 1 : from;
}

export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (let start = 0; start < text.length; ) {
    const end = findSectionEnd(text, start + MIN_SECTION_LENGTH);
    sections.push({ start, text: text.slice(start, end) });
    start = end;
  }
  return sections;
}

/** A page for each section, laid out when it first comes into view. */
export function pagesOf<Part extends Section>(
  sections: readonly Part[],
  layOut: (section: Part) => readonly Line[],
): Paged {
  const last = sections.at(-1);
  const length = last ? last.start + last.text.length : 0;
  return {
    count: sections.length,
    length,
    start: (page) => sections[page]?.start ?? length,
    rows: cacheRows((page) => (sections[page] ? layOut(sections[page]) : [])),
  };
}
