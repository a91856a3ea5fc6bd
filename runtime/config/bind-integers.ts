/** Keeps a 64-bit id a number, or text, in the lists and maps that a dashboard writes. */
import { type Binding, derive, type Scope } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import { mapLongNumbers, noteIntegerTypes } from '../formats/long-integers.ts';
import { field } from '../formats/record.ts';
import { child, type ListTree, type MapTree } from './tree.ts';

/** A scope in which long numbers are doubles, so that a result shows whether it is one. */
function roundedScope(scope: Scope): Scope {
  const round = (value: unknown): unknown => mapLongNumbers(value, Number);
  const locals = Object.entries(scope.locals ?? {}).map(([name, value]) => [name, round(value)]);
  return {
    ...scope,
    read: (key) => round(scope.read(key)),
    locals: Object.fromEntries(locals),
    cache: undefined,
    onNull: undefined,
  };
}

export function withIntegerTypes(binding: Binding, tree: ListTree | MapTree): Binding {
  return derive(binding, (value, scope) => {
    let rounded: unknown;
    noteIntegerTypes(value, (key) => {
      const written = tree.kind === 'list' ? tree.items[Number(key)] : child(tree, key);
      if (written?.kind !== 'scalar') return false;
      if (!hasBinding(written.value)) return written.raw !== undefined;
      rounded ??= binding.evaluate(roundedScope(scope));
      return typeof field(rounded, key) === 'number';
    });
    return value;
  });
}
