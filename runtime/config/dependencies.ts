/** The checks that need the whole dashboard: who reads what. */
import { keysOf, type Read } from '../expressions/binding.ts';
import { unknown } from '../expressions/mistake.ts';
import { type NodePlan, type SourcePlan, walk } from './plan.ts';
import type { Place } from './problem.ts';
import type { Mention, Project } from './setting.ts';

export function checkWidgetReads(
  { reads, problems }: Project,
  ids: ReadonlyMap<string, Place>,
): void {
  for (const { read, place } of reads) {
    const [, id] = /^widgets\.(.*)$/s.exec(read.key) ?? [];
    if (id !== undefined && !ids.has(id))
      problems.error(place, unknown('widget id', id, ids.keys()));
  }
}

export function checkMentions(
  project: Project,
  known: Record<Mention['what'], readonly string[]>,
): void {
  for (const { what, name, place } of project.mentions) {
    const isPageNumber = what === 'page' && Number(name) >= 1 && Number(name) <= known.page.length;
    if (!known[what].includes(name) && !isPageNumber)
      project.problems.error(place, unknown(what, name, known[what]));
  }
}

export function readsOfSource({ options, common }: SourcePlan): Read[] {
  return [...options.reads, ...common.reads];
}

/** Reports each circle of sources and widgets that wait on one another. */
export function checkCycles(
  project: Project,
  sources: readonly SourcePlan[],
  layout: NodePlan | undefined,
  ids: ReadonlyMap<string, Place>,
): void {
  const needs = new Map<string, Read[]>(
    sources.map((source) => [source.name, readsOfSource(source)]),
  );
  for (const node of layout ? walk(layout) : []) {
    const key = `widgets.${node.id}`;
    // A widget's look may follow its own selection; that changes nothing that it offers.
    const own = node.options.reads.filter((read) => read.key !== key);
    // But an input that followed its own value, or its form's, might never come to rest.
    const followed = (node.type === 'form' ? [...walk(node)] : [node]).flatMap(
      ({ valueReads }) => valueReads,
    );
    if (node.id) needs.set(key, [...own, ...followed, ...node.sources.flatMap(readsOfSource)]);
  }
  const finished = new Set<string>();
  const chain: string[] = [];
  function visit(key: string): void {
    if (finished.has(key)) return;
    if (chain.includes(key)) {
      const cycle = [...chain.slice(chain.indexOf(key)), key];
      const place = project.sources.get(key)?.place ?? ids.get(key.replace('widgets.', ''));
      const message = `these depend on each other in a cycle: ${cycle.join(' → ')}`;
      if (place) project.problems.error(place, message);
      return;
    }
    chain.push(key);
    for (const next of keysOf(needs.get(key) ?? [])) visit(next.replace(/^status\./, ''));
    chain.pop();
    finished.add(key);
  }
  for (const key of needs.keys()) visit(key);
}

export function fieldsRead({ reads, sources }: Project): Map<string, Set<string>> {
  const fields = new Map([...sources.keys()].map((name) => [name, new Set<string>()]));
  for (const { read } of reads) {
    if (read.field === undefined) fields.delete(read.key);
    else fields.get(read.key)?.add(read.field);
  }
  return fields;
}

export function meteredSources({ reads, sources }: Project): Set<string> {
  const metrics = reads.filter(({ read }) => read.field !== 'ok' && read.field !== 'error');
  const keys = new Set(metrics.map(({ read }) => read.key));
  return new Set(
    [...sources.keys()].filter((name) => keys.has('status') || keys.has(`status.${name}`)),
  );
}
