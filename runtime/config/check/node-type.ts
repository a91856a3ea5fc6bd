/** What becomes of a node whose type is missing or unknown. */
import { checks } from '../../../schema/generated/checks.js';
import { nearest } from '../../expressions/mistake.ts';
import { hasBinding } from '../../expressions/template.ts';
import { keysIn } from '../check.ts';
import type { Setting } from '../setting.ts';
import { child, keep, type MapTree, scalar, textOf, withValues } from '../tree.ts';
import { keyMeant, typeMeant, unknownKey } from './synonyms.ts';

const { identity, placement, frame, tint } = checks.shared;
export const NODE_PARTS = [identity, placement, frame, tint];
/** The keys that every node takes. */
export const NODE_KEYS = NODE_PARTS.flatMap(keysIn);

function reportNoType(tree: MapTree, { project: { problems, vocabulary } }: Setting): void {
  const entries = [...tree.entries];
  const misspelt = entries.find(([key]) => key !== 'type' && keyMeant(key, ['type', 'template']));
  const [named] = entries.length === 1 ? tree.entries.keys() : [];
  if (misspelt) problems.error(misspelt[1].key, unknownKey(misspelt[0], ['type', 'template']));
  else if (named !== undefined && Object.hasOwn(vocabulary.widgets, named)) {
    problems.error(tree.place, `write "type: ${named}", with its options beside that`);
  } else {
    const message = 'this node needs a type, such as "type: text"; "tui list" shows them all';
    problems.error(tree.place, message);
  }
}

/** If the type is only misspelt, gives the one that was meant, so that the rest can be checked. */
export function reportType(
  tree: MapTree,
  type: string | undefined,
  setting: Setting,
): string | undefined {
  const written = child(tree, 'type');
  if (!written) reportNoType(tree, setting);
  if (!written || (setting.isUnused && hasBinding(textOf(written)))) return undefined;
  const { problems, vocabulary } = setting.project;
  const word = type ?? textOf(written) ?? '';
  const spelt = nearest(word, Object.keys(vocabulary.widgets));
  const meant = typeMeant(word) ?? spelt;
  const advice = meant ? `did you mean "${meant}"?` : '"tui list widgets" shows them all';
  problems.error(written.place, `unknown type "${word}": ${advice}`);
  return meant === spelt ? spelt : undefined;
}

/** A node in place of one that a plugin would draw: its children if it has any, or else a note. */
export function standIn(tree: MapTree, type: string): MapTree {
  const common = keep(tree, (key) => key === 'children' || NODE_KEYS.includes(key));
  const word = (text: string) => scalar(text, tree.place);
  if (tree.entries.has('children')) return withValues(common, { type: word('column') });
  const note = `{muted}${type.replaceAll('{', '{{')} needs its plugin`;
  return withValues(common, { type: word('text'), data: word(note) });
}
