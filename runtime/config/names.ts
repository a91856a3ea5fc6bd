/** What the names in a binding mean. */
import { type Binding, constant, LOCAL_READ, type Read } from '../expressions/binding.ts';
import type { Lookup } from '../expressions/compile.ts';
import { nearest, unknown } from '../expressions/mistake.ts';
import { narrow } from './problem.ts';
import { complainAt, type Project, type Setting } from './setting.ts';
import { child, type ScalarTree, type Tree } from './tree.ts';

const BUILT_IN_NAMES = ['vars', 'env', 'secrets', 'widgets', 'status', 'screen', 'now'];
/** What no source may be called. */
export const RESERVED_NAMES = [...BUILT_IN_NAMES, 'true', 'false', 'null', 'this'];

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  widgets: ['value', 'selected'],
  status: [
    'ok',
    'error',
    'age',
    'duration',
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

const OFFERED_WHERE: ReadonlyMap<string, string> = new Map([
  ['row', "in a table's columns, and in actions; elsewhere, read widgets.ID.selected"],
  ['item', 'under for-each, in the label of a list or of choices, and in actions'],
  ['index', 'under for-each, and beside row or item'],
  ['value', "in a widget's format or valid, and in actions"],
  ['params', 'in a template'],
]);

const NOTHING = { binding: constant(null), length: Infinity };

/** No source can have such a name, so the two never meet in a scope. */
export function repeatKey(name: string): string {
  return `(each)${name}`;
}

export function reading(read: Read, ...more: Read[]): Binding {
  return { reads: [read, ...more], evaluate: (scope) => scope.read(read.key) };
}

export function isKnownName(name: string, { project, offered, repeated }: Setting): boolean {
  return (
    project.sources.has(name) ||
    [BUILT_IN_NAMES, offered, repeated].some((names) => names.includes(name))
  );
}

/** What an unknown name was meant to be, where that is not a known name misspelt. */
function adviceFor(
  name: string,
  member: string | undefined,
  source: string,
  known: readonly string[],
  { vars, secrets }: Project,
): string | undefined {
  const where = OFFERED_WHERE.get(name);
  if (where !== undefined) return `it has a meaning only ${where}`;
  if (member === 'selected') return `a widget is read as widgets.${name}.selected`;
  if (vars.has(name)) return `a var is read as vars.${name}`;
  if (secrets.has(name)) return `a secret is read as secrets.${name}`;
  if (name === 'sources') return 'a source is read by its name alone';
  const isHyphenated = source.includes(`${name}-`) || source.includes(`-${name}`);
  if (isHyphenated || nearest(name, known)) return undefined;
  if (member === 'value') return `an input is read as widgets.${name}.value`;
  if (member !== undefined) return undefined;
  if (/^[A-Z][A-Z\d_]+$/.test(name)) return `an environment variable is read as env.${name}`;
  return source.trim() === name
    ? undefined
    : `for text or a field's name, write '${name}'; or choose from ${known.join(', ')}`;
}

/** `bindParam` compiles a template's argument, as if it were written where the binding is. */
export function lookupIn(
  tree: ScalarTree,
  setting: Setting,
  bindParam: (arg: Tree) => Binding,
): Lookup {
  const { project, offered, repeated } = setting;
  const complain = complainAt(tree, project);

  const found = (read: Read, length: number, fragment: string, ...more: Read[]) => {
    project.reads.push({ read, place: narrow(tree.place, fragment) });
    return { binding: reading(read, ...more), length };
  };
  const notFound = (what: string, word: string, known: Iterable<string>, source: string) => {
    if (setting.isUnused && what !== 'parameter') return NOTHING;
    const names = [...known];
    const joined = source.match(/\w+(?:-\w+)+/g)?.find((words) => words.split('-').includes(word));
    const meant = joined && nearest(joined, names);
    if (joined && !joined.startsWith(word) && project.vars.has(joined)) return NOTHING;
    if (!meant) complain({ message: unknown(what, word, names), fragment: word });
    // A source named `cpu-load` is reported where it is defined, and once is enough.
    else if (meant !== joined || what === 'var') {
      const advice = meant === joined ? `write vars['${meant}']` : `did you mean "${meant}"?`;
      complain({ message: `"${joined}" is a subtraction: ${advice}`, fragment: joined });
    }
    return NOTHING;
  };
  const checkField = (group: string, name: string | undefined): void => {
    const known = FIELDS[group] ?? [];
    if (name !== undefined && !known.includes(name)) {
      complain({ message: unknown('field', name, known), fragment: name });
    }
  };

  return ([name = '', member, detail], source) => {
    if (offered.includes(name)) {
      return {
        binding: { reads: [LOCAL_READ], evaluate: (scope) => scope.locals?.[name] ?? null },
        length: 1,
      };
    }
    if (repeated.includes(name)) return found({ key: repeatKey(name) }, 1, name);
    if (name === 'params' && tree.params) {
      const arg = tree.params.get(member ?? '');
      if (!arg) return notFound('parameter', member ?? name, tree.params.keys(), source);
      return { binding: bindParam(arg), length: 2 };
    }
    if (name === 'secrets' && member !== undefined && !project.secrets.has(member)) {
      return notFound('secret', member, project.secrets, source);
    }
    if (name === 'env' || name === 'secrets' || name === 'now' || name === 'screen') {
      if (name === 'screen') checkField(name, member);
      return found({ key: name, field: member }, 1, name);
    }
    if (name === 'vars' || name === 'widgets' || name === 'status') {
      if (member === undefined) return found({ key: name }, 1, name);
      if (name === 'vars' && !project.vars.has(member))
        return notFound('var', member, project.vars, source);
      if (name === 'status' && !project.sources.has(member)) {
        return notFound('source', member, project.sources.keys(), source);
      }
      if (name !== 'vars') checkField(name, detail);
      const clock =
        name === 'status' && ['age', 'rates'].includes(detail ?? 'age') ? [{ key: 'now' }] : [];
      return found({ key: `${name}.${member}`, field: detail }, 2, member, ...clock);
    }
    const definition = project.sources.get(name);
    if (definition) {
      const isSystem = child(definition, 'system') && !child(definition, 'jq');
      if (isSystem && member !== undefined && !SYSTEM_FIELDS.includes(member)) {
        complain({
          message: unknown('field', member, SYSTEM_FIELDS),
          fragment: member,
          isWarning: true,
        });
      }
      return found({ key: name, field: member }, 1, name);
    }
    const known = [...project.sources.keys(), ...offered, ...repeated, ...BUILT_IN_NAMES];
    const advice = adviceFor(name, member, source, known, project);
    if (advice === undefined || setting.isUnused) return notFound('name', name, known, source);
    complain({ message: `unknown name "${name}": ${advice}`, fragment: name });
    return NOTHING;
  };
}
