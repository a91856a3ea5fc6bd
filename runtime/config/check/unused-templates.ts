import { MAX_BYTES, MAX_NODES } from '../limits.ts';
import { type Layouts, planNode } from '../node.ts';
import { startOf } from '../problem.ts';
import type { Setting } from '../setting.ts';
import { fillMap, type Template } from '../templates.ts';
import { scalar, type Tree } from '../tree.ts';

/** Where a made-up argument stands. A real one could be of any shape, so no fault found here counts. */
const NOWHERE = startOf({ name: '', path: '(argument)', text: '' });

function madeUpArguments({ params }: Template): Map<string, Tree> {
  const madeUp = (index: number): Tree => scalar(`\${{ 'argument${index}' }}`, NOWHERE);
  return new Map([...params].map(([name, initial], index) => [name, initial ?? madeUp(index)]));
}

/** Compiles each template that no layout has used, for its problems alone. */
export function checkUnusedTemplates(outer: Setting, layouts: Layouts): void {
  if (layouts.count > MAX_NODES || layouts.weight > MAX_BYTES) return;
  const project = { ...outer.project, reads: [], mentions: [] };
  const setting = { ...outer, project, isUnused: true };
  const trial: Layouts = { ...layouts, ids: new Map(), count: 0, weight: 0 };
  for (const [name, template] of layouts.templates) {
    if (!template.layout || layouts.used.has(name)) continue;
    trial.ids.clear();
    planNode(fillMap(template.layout, madeUpArguments(template)), setting, trial);
  }
  project.problems.forget(NOWHERE.file);
}
