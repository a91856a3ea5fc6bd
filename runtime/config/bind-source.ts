import { IDENTIFIER } from '../../schema/names.ts';
import { type Binding, constant } from '../expressions/binding.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Compilation, CompileContext } from './compile-context.ts';
import { bindRead } from './resolve-names.ts';
import { type Tree, textOf } from './tree.ts';

function describeBadSource(text: string, { sources }: Compilation): string {
  const suggest = (hint: string): string => `source takes a name: write ${hint}`;
  if (hasBinding(text)) return suggest(`data: ${text}`);
  if (/^https?:\/\//.test(text)) return suggest('source: {http: …} for a URL');
  if (text.includes(' ')) return suggest('source: {command: …} for a command');
  if (/\/|\.(?:[ct]sv|jsonl?|ya?ml|log|txt)$/.test(text)) return suggest(`source: {file: ${text}}`);
  if (sources.has(text.split('.')[0] ?? '')) return suggest(`data: \${{ ${text} }}`);
  return describeUnknown('source', text, sources.keys());
}

/**
 * Compiles a widget's `source` option, a name or an inline source, to the equivalent `data`
 * binding.
 */
export function bindSource(
  tree: Tree,
  { compilation, owner, isUnusedTemplate }: CompileContext,
): Binding {
  const name = textOf(tree);
  if (name === undefined)
    return tree.kind === 'map' && owner ? owner.addSource(tree) : constant(null);
  if (compilation.sources.has(name)) {
    compilation.reads.push({ read: { key: name }, place: tree.place });
    return bindRead({ key: name });
  }
  if (!isUnusedTemplate || !IDENTIFIER.test(name))
    compilation.problems.error(tree.place, describeBadSource(name, compilation));
  return constant(null);
}
