import type { Actions } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import type { Board } from '../board.ts';
import type { Trigger } from '../controls.ts';
import type { View, Views } from '../data/views.ts';
import { outputsOf } from '../panels/outputs.ts';
import type { Panel } from '../panels/panel.ts';

/** An empty or loading list still selects for itself: no other row may stand in for its own. */
function selects(panel: Panel | undefined): boolean {
  if (!panel) return false;
  const outputs = panel.ask((widget, context) => widget.outputs?.(context));
  return !panel.isLive || outputs?.selected !== undefined;
}

/**
 * What actions are evaluated against. Selections, inputs and repeated items are taken as they are
 * now, so that an action lands on the row that it was meant for however the data moves meanwhile.
 */
export function scopesFor(
  { steps }: Actions,
  { owner, subject, value, previous }: Trigger,
  board: Board,
): Views<Scope> {
  const lens = owner?.lens ?? board.lens;
  const outputs = subject && outputsOf(subject);
  const inherited = selects(subject) ? undefined : board.stage.subjectAround(owner);
  const reads = steps.flatMap(({ options, common }) => [...options.reads, ...common.reads]);
  const moving = keysOf(reads).filter((key) => key.startsWith('widgets') || lens.aliases.has(key));
  const freeze = (live: Scope, which: View): Scope => {
    const frozen = new Map(moving.map((key) => [key, live.read(key)]));
    const own = outputs?.[which].value ?? null;
    const selected = inherited?.[which] ?? outputs?.[which].selected ?? null;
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
