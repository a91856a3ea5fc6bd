import { jsonType } from '../../schema/shape.ts';
import { EMPTY_SCOPE, THEME_READ } from '../expressions/binding.ts';
import { messageOf } from '../formats/data-error.ts';
import { bind } from './bind.ts';
import type { CompileContext } from './compile-context.ts';
import { entriesOf, type Tree } from './tree.ts';

/** Converts the text of a `--var` flag to the type of the var's default, where possible. */
function parseOverride(initial: unknown, text: string): unknown {
  if (typeof initial === 'string' || initial === null || initial === undefined) return text;
  try {
    const value: unknown = JSON.parse(text);
    return jsonType(value) === jsonType(initial) ? value : text;
  } catch {
    return text;
  }
}

/** Evaluates each var once, at load time. Its bindings may read `env` and the vars above it. */
export function readVars(
  tree: Tree | undefined,
  overrides: ReadonlyMap<string, string>,
  env: object,
  context: CompileContext,
): Map<string, unknown> {
  const { problems } = context.compilation;
  const vars = new Map<string, unknown>(overrides);
  const known = new Map<string, unknown>([['env', { ...env }]]);
  for (const [name, { value }] of entriesOf(tree)) {
    const binding = bind(value, {}, context);
    const live = binding.reads.find(({ key }) => !known.has(key) && key !== THEME_READ.key);
    let initial: unknown = null;
    try {
      if (!live)
        initial = binding.evaluate({ ...EMPTY_SCOPE, read: (key) => known.get(key) }) ?? null;
      else
        problems.error(
          value.place,
          `a var can read only env and earlier vars, not ${live.key}: use a data source`,
        );
    } catch (error) {
      problems.error(value.place, messageOf(error));
    }
    const override = overrides.get(name);
    vars.set(name, override === undefined ? initial : parseOverride(initial, override));
    known.set(`vars.${name}`, vars.get(name));
  }
  return vars;
}
