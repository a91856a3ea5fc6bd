/**
 * Warns when a jq program uses a table's cells as numbers. To jq they are text: "9" and "16" add up
 * to "916", and any text is greater than any number.
 */

import type { Compilation } from '../compile-context.ts';
import { narrow } from '../problem.ts';
import { child, type MapTree, type Tree, textOf } from '../tree.ts';

const USED_AS_NUMBER = /\.(\w+)(?:\s*[<>]=?\s*-?\d|\s*[)\]]\s*\|\s*add\b)/g;

function isTable(source: Tree | undefined): boolean {
  const format = textOf(child(source, 'parse')) ?? 'auto';
  if (format === 'auto') return /\.[ct]sv$/i.test(textOf(child(source, 'file')) ?? '');
  return format === 'csv' || format === 'columns';
}

/**
 * The source that parses this source's jq input: itself, or the one that its `data` passes on
 * unchanged.
 */
function originOf(source: MapTree, { sources }: Compilation): Tree | undefined {
  const [, name] = /^\$\{\{\s*(\w+)\s*\}\}$/.exec(textOf(child(source, 'data')) ?? '') ?? [];
  if (name === undefined || child(source, 'parse')) return source;
  return child(sources.get(name), 'jq') ? undefined : sources.get(name);
}

export function warnTextCells(source: MapTree, compilation: Compilation): void {
  const jq = child(source, 'jq');
  const program = textOf(jq) ?? '';
  const origin = originOf(source, compilation);
  if (!jq || !isTable(origin) || /tonumber|fromjson/.test(program)) return;
  for (const [, name = ''] of program.matchAll(USED_AS_NUMBER)) {
    const isMadeByProgram = program.includes(`${name}:`) || program.includes(`.${name} =`);
    if (isMadeByProgram || child(child(origin, 'types'), name)) continue;
    const hint = `give the table's source types: {${name}: number}`;
    compilation.problems.warn(narrow(jq.place, `.${name}`), `to jq, "${name}" is text: ${hint}`);
  }
}
