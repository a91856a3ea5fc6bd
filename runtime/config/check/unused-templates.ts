import type { CompileContext } from '../compile-context.ts';
import { MAX_BYTES, MAX_NODES } from '../limits.ts';
import { type LayoutState, planNode } from '../node.ts';
import { startOf } from '../problem.ts';
import { type NodeTemplate, substituteMap } from '../templates.ts';
import { scalar, type Tree } from '../tree.ts';

/**
 * The place of placeholder arguments. A real argument could have any shape, so problems reported
 * here are discarded.
 */
const PLACEHOLDER_PLACE = startOf({ name: '', path: '(argument)', text: '' });

function placeholderArguments({ params }: NodeTemplate): Map<string, Tree> {
  const placeholder = (index: number): Tree =>
    scalar(`\${{ 'argument${index}' }}`, PLACEHOLDER_PLACE);
  return new Map(
    [...params].map(([name, initial], index) => [name, initial ?? placeholder(index)]),
  );
}

/** Compiles each template that no layout uses, only to report its problems. */
export function checkUnusedTemplates(outer: CompileContext, layoutState: LayoutState): void {
  if (layoutState.count > MAX_NODES || layoutState.size > MAX_BYTES) return;
  const compilation = { ...outer.compilation, reads: [], references: [] };
  const context = { ...outer, compilation, isUnusedTemplate: true };
  const scratch: LayoutState = { ...layoutState, ids: new Map(), count: 0, size: 0 };
  for (const [name, template] of layoutState.templates) {
    if (!template.layout || layoutState.used.has(name)) continue;
    scratch.ids.clear();
    planNode(substituteMap(template.layout, placeholderArguments(template)), context, scratch);
  }
  compilation.problems.discard(PLACEHOLDER_PLACE.file);
}
