/** To jq a table's cells are text: "9" and "16" add up to "916", and any text is above any number. */
import { narrow } from '../problem.ts';
import type { Project } from '../setting.ts';
import { child, type MapTree, type Tree, textOf } from '../tree.ts';

const USED_AS_NUMBER = /\.(\w+)(?:\s*[<>]=?\s*-?\d|\s*[)\]]\s*\|\s*add\b)/g;

function isTable(source: Tree | undefined): boolean {
  const format = textOf(child(source, 'parse')) ?? 'auto';
  if (format === 'auto') return /\.[ct]sv$/i.test(textOf(child(source, 'file')) ?? '');
  return format === 'csv' || format === 'columns';
}

/** The source whose parsed value is this one's input to jq: itself, or one that it takes as it is. */
function originOf(source: MapTree, { sources }: Project): Tree | undefined {
  const [, name] = /^\$\{\{\s*(\w+)\s*\}\}$/.exec(textOf(child(source, 'data')) ?? '') ?? [];
  if (name === undefined || child(source, 'parse')) return source;
  return child(sources.get(name), 'jq') ? undefined : sources.get(name);
}

export function noticeTextCells(source: MapTree, project: Project): void {
  const jq = child(source, 'jq');
  const program = textOf(jq) ?? '';
  const origin = originOf(source, project);
  if (!jq || !isTable(origin) || /tonumber|fromjson/.test(program)) return;
  for (const [, name = ''] of program.matchAll(USED_AS_NUMBER)) {
    const isMadeByProgram = program.includes(`${name}:`) || program.includes(`.${name} =`);
    if (isMadeByProgram || child(child(origin, 'types'), name)) continue;
    const advice = `give the table's source types: {${name}: number}`;
    project.problems.warn(narrow(jq.place, `.${name}`), `to jq, "${name}" is text: ${advice}`);
  }
}
