/** Chooses among the tables of one output. Sections that share a header are one table. */
import { DataError, quote } from '../data-error.ts';
import { splitWords } from './line-kinds.ts';
import type { Section } from './sections.ts';

type TableOption = number | string | undefined;

interface SeenTable {
  readonly key: string;
  /** Its header and the last line of its title, quoted for a message. */
  readonly description: string;
  /** Whether its latest section was chosen. */
  readonly isChosen: boolean;
}

/** What the sections so far have shown. */
export interface Choice {
  readonly tables: readonly SeenTable[];
  /** The key of the table that is being read. */
  readonly key?: string;
  /** Whether the latest section is being read. */
  readonly isChosen: boolean;
  /** Whether the output has started over, so that no further table is to be expected. */
  readonly isComplete: boolean;
}

export const NO_CHOICE: Choice = { tables: [], isChosen: false, isComplete: false };

const MAX_TABLES = 100;
const MAX_LISTED = 8;

function singleSpaced(text: string): string {
  return splitWords(text).join(' ');
}

function describe({ title, header }: Section): string {
  const names = quote(singleSpaced(header?.text ?? ''));
  const above = title.at(-1);
  return above === undefined ? names : `${names} under ${quote(singleSpaced(above))}`;
}

function list(tables: readonly SeenTable[]): string {
  const listed = tables
    .slice(0, MAX_LISTED)
    .map(({ description }, at) => `${at + 1} is ${description}`);
  return [...listed, ...(tables.length > MAX_LISTED ? ['…'] : [])].join('; ');
}

function matches(section: Section, table: TableOption, number: number, seen?: SeenTable): boolean {
  if (typeof table !== 'string') return table === undefined || table === number;
  // A header that is printed again without its title still belongs under it.
  if (seen && section.title.length === 0) return seen.isChosen;
  const wanted = singleSpaced(table).toLowerCase();
  const texts = [...section.title, section.header?.text ?? ''];
  return texts.some((text) => singleSpaced(text).toLowerCase().includes(wanted));
}

/** Picks the sections to read, of those that follow `before`. Throws if they are of several tables. */
export function chooseSections(
  sections: readonly Section[],
  before: Choice,
  table: TableOption,
): { chosen: Section[]; choice: Choice } {
  const tables = [...before.tables];
  const chosen: Section[] = [];
  let { isChosen, isComplete } = before;
  for (const section of sections) {
    const found = tables.findIndex(({ key }) => key === section.key);
    const at = found < 0 ? tables.length : found;
    const seen = tables[at];
    isChosen = matches(section, table, at + 1, seen);
    isComplete ||= found === 0 && (tables.length > 1 || typeof table === 'number');
    const description = seen?.description ?? describe(section);
    if (at < MAX_TABLES) tables[at] = { key: section.key, description, isChosen };
    if (isChosen) chosen.push(section);
  }
  const key = before.key ?? chosen[0]?.key;
  if (chosen.some((section) => section.key !== key)) {
    const problem =
      table === undefined
        ? `the output has ${tables.length} tables`
        : `${quote(String(table))} is in several tables`;
    throw new DataError(`${problem}: set table to the number or some text of one. ${list(tables)}`);
  }
  return { chosen, choice: { tables, key, isChosen, isComplete } };
}

export function missingTable({ tables }: Choice, table: TableOption): DataError {
  const name = typeof table === 'string' ? `with ${quote(table)} in its title or header` : table;
  return new DataError(`the output has no table ${name}: ${list(tables)}`);
}
