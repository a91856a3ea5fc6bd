import { type Line, lineText, sliceLine, span } from '../../screen/line.ts';
import { wrapLine } from '../../screen/wrap.ts';
import { contentOf } from '../text/pages.ts';
import { type Section, sectionsOf } from '../text/sections.ts';

export interface Numbered extends Section {
  /** The number of its first line. */
  readonly line: number;
  /** Whether it starts within a line that is longer than a section. */
  readonly isContinued: boolean;
}

export interface Source {
  readonly sections: readonly Numbered[];
  readonly lineCount: number;
}

const LEAST_ROOM = 12;

export function sourceOf(data: unknown): Source {
  const { text } = contentOf(data, 'json');
  let next = 1;
  const sections = sectionsOf(text).map((section): Numbered => {
    const line = next;
    const own = section.text;
    for (let at = own.indexOf('\n'); at >= 0; at = own.indexOf('\n', at + 1)) next++;
    return { ...section, line, isContinued: section.start > 0 && text[section.start - 1] !== '\n' };
  });
  return { sections, lineCount: text.endsWith('\n') ? next - 1 : next };
}

/** Wraps a line of code under its own indentation, where that leaves room. */
export function wrapCode(line: Line, width: number): Line[] {
  const indent = lineText(line).search(/[^ ]/);
  if (indent <= 0 || width - indent < LEAST_ROOM) return wrapLine(line, width);
  const margin = span(' '.repeat(indent));
  return wrapLine(sliceLine(line, indent), width - indent).map((row) => [margin, ...row]);
}
