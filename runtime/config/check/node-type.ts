/** Error reporting and fallbacks for a node whose type is missing or unknown. */
import { checks } from '../../../schema/generated/checks.js';
import { closestMatch } from '../../expressions/suggestions.ts';
import { hasBinding } from '../../expressions/template.ts';
import type { CompileContext } from '../compile-context.ts';
import { child, filterKeys, type MapTree, scalar, textOf, withValues } from '../tree.ts';
import { keysIn } from '../validate.ts';
import { describeUnknownKey, suggestKey, suggestType } from './synonyms.ts';

const { identity, placement, frame, tint } = checks.shared;
export const COMMON_NODE_SHAPES = [identity, placement, frame, tint];
/** The keys that every node takes. */
export const NODE_KEYS = COMMON_NODE_SHAPES.flatMap(keysIn);

function reportNoType(
  tree: MapTree,
  { compilation: { problems, registry } }: CompileContext,
): void {
  const entries = [...tree.entries];
  const misspelt = entries.find(([key]) => key !== 'type' && suggestKey(key, ['type', 'template']));
  const [named] = entries.length === 1 ? tree.entries.keys() : [];
  if (misspelt)
    problems.error(misspelt[1].key, describeUnknownKey(misspelt[0], ['type', 'template']));
  else if (named !== undefined && Object.hasOwn(registry.widgets, named)) {
    problems.error(tree.place, `write "type: ${named}", with its options beside that`);
  } else {
    const message = 'this node needs a type, such as "type: text"; "tui list" shows them all';
    problems.error(tree.place, message);
  }
}

/**
 * Reports a missing or unknown type. For a misspelling, returns the intended type so that
 * validation can continue.
 */
export function reportBadType(
  tree: MapTree,
  type: string | undefined,
  context: CompileContext,
): string | undefined {
  const written = child(tree, 'type');
  if (!written) reportNoType(tree, context);
  if (!written || (context.isUnusedTemplate && hasBinding(textOf(written)))) return undefined;
  const { problems, registry } = context.compilation;
  const word = type ?? textOf(written) ?? '';
  const spelt = closestMatch(word, Object.keys(registry.widgets));
  const suggestion = suggestType(word) ?? spelt;
  const hint = suggestion ? `did you mean "${suggestion}"?` : '"tui list widgets" shows them all';
  problems.error(written.place, `unknown type "${word}": ${hint}`);
  return suggestion === spelt ? spelt : undefined;
}

/**
 * Replaces a node whose plugin is not loaded: with a column of its children, or else with a note.
 */
export function placeholderNode(tree: MapTree, type: string): MapTree {
  const common = filterKeys(tree, (key) => key === 'children' || NODE_KEYS.includes(key));
  const word = (text: string) => scalar(text, tree.place);
  if (tree.entries.has('children')) return withValues(common, { type: word('column') });
  const note = `{muted}${type.replaceAll('{', '{{')} needs its plugin`;
  return withValues(common, { type: word('text'), data: word(note) });
}
