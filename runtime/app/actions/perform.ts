import type { common as commonSchema } from '../../../schema/actions.ts';
import type { ActionPlan, Actions } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import type { Board } from '../board.ts';
import type { Controls, Trigger } from '../controls.ts';
import { hiddenBehind, hiddenTexts } from '../data/hidden.ts';
import type { Views } from '../data/views.ts';
import { confirm } from '../overlays/confirm.ts';
import { performTask, SENDS_OUT } from './kinds.ts';
import { scopesFor } from './scopes.ts';

type Common = Resolved<typeof commonSchema>;

function commonOf(step: ActionPlan, { shown }: Views<Scope>): Common {
  // It was compiled from the schema that gives this type.
  return step.common.evaluate(shown) as Common;
}

/** How actions appear in the footer and the palette; undefined if none of them applies now. */
export function describeActions(
  actions: Actions,
  trigger: Trigger,
  board: Board,
): { label?: Text; summary: string } | undefined {
  try {
    const scopes = scopesFor(actions, trigger, board);
    const applying = actions.steps
      .map((step) => ({ ...commonOf(step, scopes), summary: step.summary }))
      .filter(({ when }) => when);
    return applying.find(({ label }) => label !== undefined) ?? applying[0];
  } catch {
    // Performing them will say what is wrong.
    return actions.steps[0];
  }
}

/** A missing value must never reach a command as an empty word: `rm -r cache/${{ row.name }}`. */
function refuseNull(expression: string): never {
  const hint = /^(?:row|item)\b|\.selected\b/.test(expression) ? '; is a row selected?' : '';
  throw new DataError(`${expression} is null${hint}`);
}

/** A program may well repeat the password that it was given, in its complaint. */
function maskerOf({ steps }: Actions, { shown, revealed }: Views<Scope>, board: Board): Masker {
  const keys = keysOf(steps.flatMap(({ options }) => options.reads));
  const own = hiddenTexts(shown.locals?.value, revealed.locals?.value);
  return board.masker.with([...own, ...hiddenBehind(keys, board)]);
}

/** Runs actions in order, and stops at the first failure. Up to the first that takes time, at once. */
export async function perform(
  actions: Actions,
  trigger: Trigger,
  board: Board,
  controls: Controls,
): Promise<void> {
  const scopes = scopesFor(actions, trigger, board);
  const masker = maskerOf(actions, scopes, board);
  const { isUnattended = false } = trigger;
  const subject = { shown: scopes.shown.locals?.row, revealed: scopes.revealed.locals?.row };
  let label = '';
  let outcome = '';
  const report = (words: string): void => {
    outcome = words;
  };
  try {
    for (const step of actions.steps) {
      const common = commonOf(step, scopes);
      if (!common.when) continue;
      label = toPlainText(common.label) || label;
      const onNull = SENDS_OUT.includes(step.kind) ? refuseNull : undefined;
      const [shown, revealed] = [scopes.shown, scopes.revealed].map((scope) =>
        step.options.evaluate({ ...scope, onNull }),
      );
      if (common.confirm !== undefined && !(await confirm(common.confirm, controls))) break;
      board.journal(step.kind === 'test' ? 'debug' : 'info', 'action', step.kind, {
        label: label || undefined,
      });
      const task = { shown, revealed, label, subject, isUnattended, board, controls, report };
      const pending = performTask(step.kind, task);
      if (pending && (await pending) === 'stop') break;
    }
    if (outcome && !controls.signal.aborted)
      controls.toasts.show(masker.message(outcome), 'success');
  } catch (error) {
    if (controls.signal.aborted) return;
    const message = `${label ? `${label} failed` : 'Failed'}: ${masker.message(messageOf(error))}`;
    board.journal('error', 'action', message);
    controls.toasts.show(message, 'error');
  }
}
