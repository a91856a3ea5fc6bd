import { contentOf } from '../parts/paging/content.ts';
import { type Section, sectionsOf } from '../parts/paging/sections.ts';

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
