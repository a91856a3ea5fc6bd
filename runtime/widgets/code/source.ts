/** Splits source code into sections that know their line numbers. */
import { contentOf } from '../parts/paging/content.ts';
import { type Section, sectionsOf } from '../parts/paging/sections.ts';

export interface NumberedSection extends Section {
  /** The number of the section's first line. */
  readonly line: number;
  /** Whether the section starts in the middle of a line that is longer than a section. */
  readonly isContinued: boolean;
}

export interface SourceCode {
  readonly sections: readonly NumberedSection[];
  readonly lineCount: number;
}

export function splitSource(data: unknown): SourceCode {
  const { text } = contentOf(data, 'json');
  let next = 1;
  const sections = sectionsOf(text).map((section): NumberedSection => {
    const line = next;
    const own = section.text;
    for (let at = own.indexOf('\n'); at >= 0; at = own.indexOf('\n', at + 1)) next++;
    return { ...section, line, isContinued: section.start > 0 && text[section.start - 1] !== '\n' };
  });
  return { sections, lineCount: text.endsWith('\n') ? next - 1 : next };
}
