import type { Actions } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import type { Board } from '../board.ts';
import type { Trigger } from '../controls.ts';
import { type Offer, offerOf } from '../panels/outputs.ts';

/** For what is shown, and for what is sent out. */
export type Scopes = Record<keyof Offer, Scope>;

/**
 * What actions are evaluated against. Selections, inputs and repeated items are taken as they are
 * now, so that an action lands on the row that it was meant for however the data moves meanwhile.
 */
export function scopesFor(
  { steps }: Actions,
  { owner, subject, value, previous }: Trigger,
  board: Board,
): Scopes {
  const lens = owner?.lens ?? board.lens;
  const offer = subject && offerOf(subject);
  const reads = steps.flatMap(({ options, common }) => [...options.reads, ...common.reads]);
  const moving = keysOf(reads).filter((key) => key.startsWith('widgets') || lens.aliases.has(key));
  const freeze = (live: Scope, which: keyof Offer): Scope => {
    const frozen = new Map(moving.map((key) => [key, live.read(key)]));
    const { selected = null, value: own = null } = offer?.[which] ?? {};
    return {
      ...live,
      decimal: owner?.plan.decimal,
      locals: { row: selected, item: selected, value: value ?? own, previous },
      read: (key) => (frozen.has(key) ? frozen.get(key) : live.read(key)),
    };
  };
  return {
    shown: freeze(lens.scope(), 'shown'),
    revealed: freeze(lens.revealingScope(), 'revealed'),
  };
}
