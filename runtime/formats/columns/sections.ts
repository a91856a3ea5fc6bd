/**
 * Splits output into sections, each a header with its title and rows. A new one starts at another
 * table, or where a tool that keeps printing, such as `vmstat`, prints its header again.
 */
import { mayContinue } from './bars.ts';
import { MAX_TITLE_LINES } from './find-header.ts';
import { LineClassifier } from './line-classifier.ts';
import { BAR, hasTimestamp, isCaption, isPadded, withTimeHeading } from './line-kinds.ts';
import type { OutputLine } from './output-lines.ts';

export interface Section {
  /** The lines between the section above and the header. */
  readonly title: readonly string[];
  readonly header: OutputLine | undefined;
  /** The same for each printing of a header, however it is padded. */
  readonly key: string;
  readonly lines: OutputLine[];
  /** Those of the lines that are set apart from the rows, and are laid out differently. */
  readonly strays: OutputLine[];
}

/** What the lines read so far establish for those that follow. */
export interface SectionState {
  readonly header: OutputLine | undefined;
  readonly key: string;
  readonly latestRow?: string;
  /** The first title's lines, by `titleKey`. */
  readonly titles: ReadonlySet<string>;
}

interface Sections {
  /** The first continues the section of the given state. */
  readonly sections: readonly Section[];
  readonly state: SectionState;
  /** The first line whose meaning depends on lines still to come. */
  readonly undecided: OutputLine | undefined;
}

/** Identifies a title's line when it is printed again with another date or other figures. */
function titleKey(text: string): string {
  return (/\S+\s*\S*/.exec(text)?.[0] ?? '').replace(/\d+/g, '0').replace(/\s+/, ' ');
}

function headerKey(text: string): string {
  return withTimeHeading(text).replace(/\s+/g, '');
}

/** Compares first characters first, which spares most rows the making of a key. */
function hasKey(text: string, key: string): boolean {
  return withTimeHeading(text).trimStart()[0] === key[0] && headerKey(text) === key;
}

export function startSections(
  title: readonly string[],
  header: OutputLine | undefined,
): SectionState {
  // Without a header, nothing would show that a title has come again.
  const titles = new Set(header ? title.slice(-MAX_TITLE_LINES).map(titleKey) : []);
  return { header, key: headerKey(header?.text ?? ''), titles };
}

/** Where a header starts with a time, sysstat prints it once more with `Average:` for the time. */
function asHeader(line: OutputLine, current: OutputLine | undefined): OutputLine {
  if (!current || !hasTimestamp(current.text)) return line;
  const text = line.text.replace(/^\p{L}{7,}\.?:/u, (label) => '00:00:00'.padEnd(label.length));
  return { ...line, text };
}

/** Takes from the end of a page the lines of a row whose cells go on in the next page. */
function takeUnfinishedRow({ header, lines }: Section): OutputLine | undefined {
  if (!header?.underline || !(BAR.test(header.text) || header.text.startsWith(' '))) return;
  const end = lines.findLastIndex(({ text }) => !mayContinue(text));
  return lines.splice(end + 1)[0];
}

export function readSections(
  lines: readonly OutputLine[],
  state: SectionState,
  isOpen: boolean,
): Sections {
  const { titles } = state;
  let section: Section = { title: [], header: state.header, key: state.key, lines: [], strays: [] };
  const sections = [section];
  let classifier = new LineClassifier(state.header, lines[0], state.latestRow);
  /** Lines that are a title if a header comes next. */
  let held: OutputLine[] = [];

  function releaseHeld(): void {
    let isAfterBlank = false;
    let isAfterNote = false;
    for (const line of held) {
      isAfterBlank ||= line.isAfterBlank || isCaption(line.text);
      const kind = classifier.kindOf(line, isAfterBlank);
      isAfterNote = kind === 'note' || (isAfterNote && isAfterBlank && !line.isAfterBlank);
      if (isAfterNote) continue;
      section.lines.push(line);
      if (kind === 'stray') section.strays.push(line);
    }
    held = [];
  }

  for (const [index, line] of lines.entries()) {
    const next = lines[index + 1];
    const isApart = line.isAfterBlank || held.length > 0;
    const header = asHeader(line, section.header);
    const isRepeat = hasKey(header.text, section.key);
    if (isRepeat || classifier.isHeader(header, next, isApart)) {
      const key = headerKey(header.text);
      section = { title: held.map(({ text }) => text), header, key, lines: [], strays: [] };
      sections.push(section);
      classifier = new LineClassifier(header, next, isRepeat ? classifier.latestRow : undefined);
      held = [];
    } else if (
      (titles.size > 0 && titles.has(titleKey(line.text))) ||
      (held.some(({ text }) => isCaption(text)) && !isPadded(line.text)) ||
      !classifier.isRow(line, isApart) ||
      (isOpen && !next && classifier.mayBeHeader(line))
    ) {
      if (held.length > MAX_TITLE_LINES) releaseHeld();
      held.push(line);
    } else {
      releaseHeld();
      section.lines.push(line);
      classifier.addRow(line.text);
    }
  }
  if (!isOpen) releaseHeld();
  return {
    sections,
    state: { header: section.header, key: section.key, latestRow: classifier.latestRow, titles },
    undecided: isOpen ? (held[0] ?? takeUnfinishedRow(section)) : undefined,
  };
}
