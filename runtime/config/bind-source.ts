import { IDENTIFIER } from '../../schema/names.ts';
import { type Binding, constant } from '../expressions/binding.ts';
import { unknown } from '../expressions/mistake.ts';
import { hasBinding } from '../expressions/template.ts';
import { reading } from './names.ts';
import type { Project, Setting } from './setting.ts';
import { type Tree, textOf } from './tree.ts';

function notASource(text: string, { sources }: Project): string {
  const instead = (advice: string): string => `source takes a name: write ${advice}`;
  if (hasBinding(text)) return instead(`data: ${text}`);
  if (/^https?:\/\//.test(text)) return instead('source: {http: …} for a URL');
  if (text.includes(' ')) return instead('source: {command: …} for a command');
  if (/\/|\.(?:[ct]sv|jsonl?|ya?ml|log|txt)$/.test(text)) return instead(`source: {file: ${text}}`);
  if (sources.has(text.split('.')[0] ?? '')) return instead(`data: \${{ ${text} }}`);
  return unknown('source', text, sources.keys());
}

/** `source: NAME`, or a source written in place, as the `data` that it stands for. */
export function bindSource(tree: Tree, { project, owner, isUnused }: Setting): Binding {
  const name = textOf(tree);
  if (name === undefined)
    return tree.kind === 'map' && owner ? owner.addSource(tree) : constant(null);
  if (project.sources.has(name)) {
    project.reads.push({ read: { key: name }, place: tree.place });
    return reading({ key: name });
  }
  if (!isUnused || !IDENTIFIER.test(name))
    project.problems.error(tree.place, notASource(name, project));
  return constant(null);
}
