import { hasBinding } from '../expressions/template.ts';
import type { SecretPlan } from './plan.ts';
import type { Problems } from './problem.ts';
import { child, entriesOf, type Tree, textOf } from './tree.ts';

const KINDS = ['env', 'file', 'command'] as const;

export function planSecrets(tree: Tree | undefined, problems: Problems): SecretPlan[] {
  return entriesOf(tree).flatMap(([name, { value }]) => {
    const [kind, second] = KINDS.filter((key) => child(value, key));
    const written = kind && child(value, kind);
    const from = textOf(written);
    const hasStrayKey = entriesOf(value).some(([key]) => !KINDS.some((known) => known === key));
    if (hasBinding(from ?? textOf(value)))
      problems.error((written ?? value).place, 'a secret cannot hold a binding');
    else if (kind && written && from !== undefined && !second)
      return [{ name, kind, from, place: written.place }];
    else if (value.kind === 'map' && !hasStrayKey)
      problems.error(value.place, 'a secret has one of env, file or command');
    return [];
  });
}
