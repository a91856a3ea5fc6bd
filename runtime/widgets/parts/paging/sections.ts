import type { Line } from '../../../screen/line.ts';
import { keepingRows } from './kept-rows.ts';
import type { Paged } from './place.ts';

/** A stretch of a text, short enough to be parsed between two frames. */
export interface Section {
  readonly start: number;
  readonly text: string;
}

const SHORTEST = 8192;

/** An unindented line after an empty one is seldom within a comment, a string or a list item. */
function cutAfter(text: string, from: number): number {
  const reach = text.slice(from, from + SHORTEST);
  if (reach.length < SHORTEST) return text.length;
  const gap = /\n\r?\n(?=\S)/.exec(reach);
  if (gap) return from + gap.index + gap[0].length;
  const lineBreak = reach.indexOf('\n');
  if (lineBreak >= 0) return from + lineBreak + 1;
  return /^[\udc00-\udfff]/.test(reach) ? from + 1 : from;
}

export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (let start = 0; start < text.length; ) {
    const end = cutAfter(text, start + SHORTEST);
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
    rows: keepingRows((page) => (sections[page] ? layOut(sections[page]) : [])),
  };
}
