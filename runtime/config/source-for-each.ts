/** Compiles a source with `for-each`, whose options are evaluated once for each item. */
import { checks } from '../../schema/generated/checks.js';
import { type Binding, LOCAL_READ, readsOf } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { bind, bindMap, signatureOf } from './bind.ts';
import type { Compilation, CompileContext } from './compile-context.ts';
import { planPipeline } from './pipeline.ts';
import type { SourcePlan } from './plan.ts';
import {
  child,
  entriesOf,
  filterKeys,
  isTrue,
  itemsOf,
  type MapTree,
  type Tree,
  toPlain,
} from './tree.ts';

const STREAM_KEYS = ['stream', 'follow', 'stdin', 'websocket'];
/** The options that are about the source as a whole, and not about one reading. */
const SOURCE_KEYS = ['for-each', 'concurrency', 'pipeline'];
/** These apply to each reading, and to the source as a whole too unless they depend on the item. */
const SHARED_KEYS = ['every', 'keep', 'redact'];

function readsItem(option: Tree | undefined): boolean {
  return (
    option !== undefined && /\$\{\{.*\b(?:item|index)\b/s.test(JSON.stringify(toPlain(option)))
  );
}

function checkForEach(tree: MapTree, list: Tree, { problems }: Compilation): void {
  if (list.kind === 'scalar' && !hasBinding(list.value))
    problems.error(list.place, 'for-each should be a list, or a binding: ${{ … }}');
  for (const [name, { key, value }] of tree.entries) {
    if (name === 'data')
      problems.error(key, 'for-each needs a source that reads: to change rows, use a pipeline');
    if (STREAM_KEYS.includes(name) && (name === 'websocket' || isTrue(value))) {
      const hint = name === 'follow' ? ': to follow several files, use a glob' : '';
      problems.error(key, `for-each takes one reading for each item, so it cannot stream${hint}`);
    }
  }
}

/** A source's own `jq` runs on each reading, so `jq-vars` reaches the pipeline only for a `jq` step. */
function planSteps(tree: MapTree, context: CompileContext): SourcePlan['pipeline'] {
  const hasJqStep = itemsOf(child(tree, 'pipeline')).some((step) => child(step, 'jq'));
  const keepsVars = hasJqStep || !child(tree, 'jq');
  return planPipeline(
    filterKeys(tree, (key) => keepsVars || key !== 'jq-vars'),
    undefined,
    context,
  );
}

export function planForEach(
  tree: MapTree,
  list: Tree,
  context: CompileContext,
  bindOptions: (context: CompileContext) => Binding,
): Pick<SourcePlan, 'forEach' | 'options' | 'common' | 'pipeline' | 'pipelineSignature'> {
  checkForEach(tree, list, context.compilation);
  const { shape } = checks.shared.source;
  const itemContext = {
    ...context,
    localNames: [...context.localNames, 'item', 'index'],
    jqVars: entriesOf(child(tree, 'jq-vars')).map(([name]) => name),
  };
  const ofItem = filterKeys(tree, (key) => !SOURCE_KEYS.includes(key));
  const forEach: SourcePlan['forEach'] = {
    items: bind(list, {}, context),
    options: bindOptions(itemContext),
    common: bindMap(ofItem, shape, itemContext),
  };
  const isOfSource = (key: string): boolean =>
    key === 'concurrency' || (SHARED_KEYS.includes(key) && !readsItem(child(tree, key)));
  const reads = readsOf([forEach.items, forEach.options, forEach.common]);
  return {
    forEach,
    options: { reads: reads.filter(({ key }) => key !== LOCAL_READ.key), evaluate: () => ({}) },
    common: bindMap(filterKeys(tree, isOfSource), shape, context),
    pipeline: planSteps(tree, context),
    pipelineSignature: signatureOf(
      filterKeys(tree, (key) => ['pipeline', 'jq-vars'].includes(key)),
    ),
  };
}
