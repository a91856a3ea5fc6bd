/** Resolves the names in an expression to sources, vars, locals and built-in values. */
import { type Binding, constant, LOCAL_READ, type Read } from '../expressions/binding.ts';
import type { NameResolver } from '../expressions/compile.ts';
import { bindInterval, INTERVAL_NAMES } from '../expressions/promql.ts';
import { closestMatch, describeUnknown } from '../expressions/suggestions.ts';
import { type Compilation, type CompileContext, reporterAt } from './compile-context.ts';
import { narrow } from './problem.ts';
import { child, type ScalarTree, type Tree } from './tree.ts';

const BUILT_IN_NAMES = ['vars', 'env', 'secrets', 'widgets', 'status', 'screen', 'now'];
/** Names that a source may not have. */
export const RESERVED_NAMES = [...BUILT_IN_NAMES, 'true', 'false', 'null', 'this'];

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  widgets: ['value', 'selected', 'marked'],
  status: [
    'ok',
    'error',
    'warning',
    'age',
    'duration',
    'code',
    'running',
    'runs',
    'failures',
    'records',
    'bytes',
    'dropped',
    'rates',
    'levels',
    'error_rate',
    'durations',
  ],
  screen: ['width', 'height'],
};
const SYSTEM_FIELDS = ['cpu', 'memory', 'load', 'disks', 'network', 'processes', 'host'];

const WHERE_AVAILABLE: ReadonlyMap<string, string> = new Map([
  [
    'row',
    "in a table's columns, in a pipeline's where and compute, and in actions; elsewhere, read widgets.ID.selected",
  ],
  ['item', 'under for-each, in the label of a list or of choices, and in actions'],
  ['index', 'under for-each, and beside row or item'],
  ['value', "in a widget's format or valid, and in actions"],
  ['params', 'in a template'],
]);

const UNRESOLVED = { binding: constant(null), length: Infinity };

/**
 * The scope key of a `for-each` variable. The prefix keeps it from colliding with a source's name.
 */
export function repeatKey(name: string): string {
  return `(each)${name}`;
}

export function bindRead(read: Read, ...more: Read[]): Binding {
  return { reads: [read, ...more], evaluate: (scope) => scope.read(read.key) };
}

export function isKnownName(
  name: string,
  { compilation, localNames, repeatNames }: CompileContext,
): boolean {
  return (
    compilation.sources.has(name) ||
    [BUILT_IN_NAMES, localNames, repeatNames].some((names) => names.includes(name))
  );
}

/** A hint for an unknown name, for mistakes other than a misspelling. */
function hintFor(
  name: string,
  member: string | undefined,
  source: string,
  known: readonly string[],
  { vars, secrets }: Compilation,
): string | undefined {
  const where = WHERE_AVAILABLE.get(name);
  if (where !== undefined) return `it has a meaning only ${where}`;
  if (member === 'selected') return `a widget is read as widgets.${name}.selected`;
  if (vars.has(name)) return `a var is read as vars.${name}`;
  if (secrets.has(name)) return `a secret is read as secrets.${name}`;
  if (name === 'sources') return 'a source is read by its name alone';
  const isHyphenated = source.includes(`${name}-`) || source.includes(`-${name}`);
  if (isHyphenated || closestMatch(name, known)) return undefined;
  if (member === 'value') return `an input is read as widgets.${name}.value`;
  if (member !== undefined) return undefined;
  if (/^[A-Z][A-Z\d_]+$/.test(name)) return `an environment variable is read as env.${name}`;
  return source.trim() === name
    ? undefined
    : `for text or a field's name, write '${name}'; or choose from ${known.join(', ')}`;
}

/** Adds the intervals that a query can bind. Any name of the user's wins over them. */
export function withIntervals(resolve: NameResolver, context: CompileContext): NameResolver {
  return (path, source) => {
    const name = INTERVAL_NAMES.find((each) => each === path[0]);
    if (name === undefined || isKnownName(name, context)) return resolve(path, source);
    return { binding: bindInterval(name), length: 1 };
  };
}

/** `bindParam` compiles a template's argument, as if it were written where the binding is. */
export function createNameResolver(
  tree: ScalarTree,
  context: CompileContext,
  bindParam: (arg: Tree) => Binding,
): NameResolver {
  const { compilation, localNames, repeatNames } = context;
  const report = reporterAt(tree, compilation);

  const found = (read: Read, length: number, fragment: string, ...more: Read[]) => {
    compilation.reads.push({ read, place: narrow(tree.place, fragment) });
    return { binding: bindRead(read, ...more), length };
  };
  const notFound = (what: string, word: string, known: Iterable<string>, source: string) => {
    if (context.isUnusedTemplate && what !== 'parameter') return UNRESOLVED;
    const names = [...known];
    const joined = source.match(/\w+(?:-\w+)+/g)?.find((words) => words.split('-').includes(word));
    const suggestion = joined && closestMatch(joined, names);
    if (joined && !joined.startsWith(word) && compilation.vars.has(joined)) return UNRESOLVED;
    if (!suggestion) report({ message: describeUnknown(what, word, names), fragment: word });
    // A source named `cpu-load` is already reported where it is defined.
    else if (suggestion !== joined || what === 'var') {
      const hint =
        suggestion === joined ? `write vars['${suggestion}']` : `did you mean "${suggestion}"?`;
      report({ message: `"${joined}" is a subtraction: ${hint}`, fragment: joined });
    }
    return UNRESOLVED;
  };
  const checkField = (group: string, name: string | undefined): void => {
    const known = FIELDS[group] ?? [];
    if (name !== undefined && !known.includes(name)) {
      report({ message: describeUnknown('field', name, known), fragment: name });
    }
  };

  return ([name = '', member, detail], source) => {
    if (localNames.includes(name)) {
      return {
        binding: { reads: [LOCAL_READ], evaluate: (scope) => scope.locals?.[name] ?? null },
        length: 1,
      };
    }
    if (repeatNames.includes(name)) return found({ key: repeatKey(name) }, 1, name);
    if (name === 'params' && tree.params) {
      const arg = tree.params.get(member ?? '');
      if (!arg) return notFound('parameter', member ?? name, tree.params.keys(), source);
      return { binding: bindParam(arg), length: 2 };
    }
    if (name === 'secrets' && member !== undefined && !compilation.secrets.has(member)) {
      return notFound('secret', member, compilation.secrets, source);
    }
    if (name === 'env' || name === 'secrets' || name === 'now' || name === 'screen') {
      if (name === 'screen') checkField(name, member);
      return found({ key: name, field: member }, 1, name);
    }
    if (name === 'vars' || name === 'widgets' || name === 'status') {
      if (member === undefined) return found({ key: name }, 1, name);
      if (name === 'vars' && !compilation.vars.has(member))
        return notFound('var', member, compilation.vars, source);
      if (name === 'status' && !compilation.sources.has(member)) {
        return notFound('source', member, compilation.sources.keys(), source);
      }
      if (name !== 'vars') checkField(name, detail);
      const clock =
        name === 'status' && ['age', 'rates'].includes(detail ?? 'age') ? [{ key: 'now' }] : [];
      return found({ key: `${name}.${member}`, field: detail }, 2, member, ...clock);
    }
    const definition = compilation.sources.get(name);
    if (definition) {
      const isSystem =
        child(definition, 'system') && !child(definition, 'jq') && !child(definition, 'pipeline');
      if (isSystem && member !== undefined && !SYSTEM_FIELDS.includes(member)) {
        report({
          message: describeUnknown('field', member, SYSTEM_FIELDS),
          fragment: member,
          isWarning: true,
        });
      }
      return found({ key: name, field: member }, 1, name);
    }
    const known = [...compilation.sources.keys(), ...localNames, ...repeatNames, ...BUILT_IN_NAMES];
    const hint = hintFor(name, member, source, known, compilation);
    if (hint === undefined || context.isUnusedTemplate)
      return notFound('name', name, known, source);
    report({ message: `unknown name "${name}": ${hint}`, fragment: name });
    return UNRESOLVED;
  };
}
