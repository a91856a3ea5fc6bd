/**
 * Dependency analysis of a whole dashboard: unknown references, cycles, and which fields are read.
 */
import { keysOf, type Read } from '../expressions/binding.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import type { Compilation, Reference } from './compile-context.ts';
import { type NodePlan, type SourcePlan, walk } from './plan.ts';
import type { Place } from './problem.ts';

export function checkWidgetReads(
  { reads, problems }: Compilation,
  ids: ReadonlyMap<string, Place>,
): void {
  for (const { read, place } of reads) {
    const [, id] = /^widgets\.(.*)$/s.exec(read.key) ?? [];
    if (id !== undefined && !ids.has(id))
      problems.error(place, describeUnknown('widget id', id, ids.keys()));
  }
}

export function checkReferences(
  compilation: Compilation,
  known: Record<Reference['what'], readonly string[]>,
  shownPageCount: number,
): void {
  for (const { what, name, place } of compilation.references) {
    const isPageNumber = what === 'page' && Number(name) >= 1 && Number(name) <= shownPageCount;
    if (!known[what].includes(name) && !isPageNumber)
      compilation.problems.error(place, describeUnknown(what, name, known[what]));
  }
}

/** What decides what a source reads, as against what its pipeline makes of that. */
export function readsOfRequest({ options, common }: SourcePlan): Read[] {
  return [...options.reads, ...common.reads];
}

export function readsOfSource(plan: SourcePlan): Read[] {
  return [...readsOfRequest(plan), ...plan.pipeline.flatMap(({ options }) => options.reads)];
}

/** Reports each dependency cycle among sources and widgets. */
export function checkCycles(
  compilation: Compilation,
  sources: readonly SourcePlan[],
  layout: NodePlan | undefined,
  ids: ReadonlyMap<string, Place>,
): void {
  const dependencies = new Map<string, Read[]>(
    sources.map((source) => [source.name, readsOfSource(source)]),
  );
  for (const node of layout ? walk(layout) : []) {
    const key = `widgets.${node.id}`;
    // A widget's options may read its own selection: that does not change the values that it
    // exposes.
    const own = node.options.reads.filter((read) => read.key !== key);
    // An input whose `value` reads itself or its form could update for ever, so that is a cycle.
    const valueDependencies = (node.type === 'form' ? [...walk(node)] : [node]).flatMap(
      ({ valueReads }) => valueReads,
    );
    if (node.id)
      dependencies.set(key, [...own, ...valueDependencies, ...node.sources.flatMap(readsOfSource)]);
  }
  const finished = new Set<string>();
  const chain: string[] = [];
  function visit(key: string): void {
    if (finished.has(key)) return;
    if (chain.includes(key)) {
      const cycle = [...chain.slice(chain.indexOf(key)), key];
      const place = compilation.sources.get(key)?.place ?? ids.get(key.replace('widgets.', ''));
      const message = `these depend on each other in a cycle: ${cycle.join(' → ')}`;
      if (place) compilation.problems.error(place, message);
      return;
    }
    chain.push(key);
    for (const next of keysOf(dependencies.get(key) ?? [])) visit(next.replace(/^status\./, ''));
    chain.pop();
    finished.add(key);
  }
  for (const key of dependencies.keys()) visit(key);
}

/** For each source that is never read whole, the fields that are read. */
export function fieldsRead({ reads, sources }: Compilation): Map<string, Set<string>> {
  const fields = new Map([...sources.keys()].map((name) => [name, new Set<string>()]));
  for (const { read } of reads) {
    if (read.field === undefined) fields.delete(read.key);
    else fields.get(read.key)?.add(read.field);
  }
  return fields;
}

export function onlyPipedSources(
  { reads }: Compilation,
  sources: readonly SourcePlan[],
  layout: NodePlan,
): Set<string> {
  const all = [...sources, ...[...walk(layout)].flatMap((node) => node.sources)];
  const piped = new Set(
    all.flatMap(({ pipesOrigin, options }) => (pipesOrigin ? options.reads : [])),
  );
  const names = new Set(keysOf([...piped]));
  for (const { read } of reads) if (!piped.has(read)) names.delete(read.key);
  return names;
}

/** The sources whose status is read for more than `ok`, `error` and `running`. */
export function meteredSources({ reads, sources }: Compilation): Set<string> {
  const metrics = reads.filter(
    ({ read }) => !['ok', 'error', 'running'].includes(read.field ?? ''),
  );
  const keys = new Set(metrics.map(({ read }) => read.key));
  return new Set(
    [...sources.keys()].filter((name) => keys.has('status') || keys.has(`status.${name}`)),
  );
}
