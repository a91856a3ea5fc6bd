/**
 * Tools that keep printing, such as `vmstat`, reprint their header and titles, perhaps with new
 * padding.
 */
import { firstWord, type Line } from '../table-page.ts';
import { isRule } from './layout.ts';

/** Rows that were laid out together. */
interface Section {
  readonly header: string | undefined;
  readonly lines: Line[];
}

interface Sections {
  readonly sections: readonly Section[];
  /** The header as it was last printed. */
  readonly header: string | undefined;
  /** The line at which the titles may be starting again, if more input is needed to tell. */
  readonly undecidedFrom?: number;
}

function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, '');
}

/** How many of the last lines start with the same words as the first titles, in order. */
function titlesAtEnd(lines: readonly Line[], words: readonly string[]): number {
  const last = lines.slice(-words.length).map(({ text }) => firstWord(text));
  const from = last.findIndex((_, at) => last.slice(at).every((word, n) => word === words[n]));
  return from < 0 || !words.some(Boolean) ? 0 : last.length - from;
}

/** Splits the lines under a header into sections, leaving out reprinted headers and any rules. */
export function sectionsOf(
  lines: readonly Line[],
  header: string | undefined,
  titles: readonly string[],
  isOpen: boolean,
): Sections {
  const letters = header === undefined ? undefined : withoutSpaces(header);
  const words = titles
    .filter((title) => !isRule(title))
    .map(firstWord)
    .slice(-20);
  const countTitles = (run: readonly Line[]): number =>
    words.length === 0 ? 0 : titlesAtEnd(run, words);
  let section: Section = { header, lines: [] };
  const sections = [section];
  for (const line of lines) {
    if (isRule(line.text)) continue;
    const mayBeHeader = line.text.trimStart()[0] === letters?.[0];
    if (!mayBeHeader || withoutSpaces(line.text) !== letters) {
      section.lines.push(line);
      continue;
    }
    if (countTitles(section.lines) === words.length) section.lines.length -= words.length;
    if (line.text === section.header) continue;
    section = { header: line.text, lines: [] };
    sections.push(section);
  }
  const undecided = isOpen ? countTitles(section.lines) : 0;
  const [first] = section.lines.splice(section.lines.length - undecided);
  return { sections, header: section.header, undecidedFrom: first?.line };
}
