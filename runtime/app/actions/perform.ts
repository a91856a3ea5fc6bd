import type { common as commonSchema } from '../../../schema/actions.ts';
import { transformedSecrets } from '../../data/bound-secrets.ts';
import { isPending, SupersededError } from '../../data/current-value.ts';
import { maskedTexts } from '../../data/masked-inputs.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import type { ActionPlan, Actions } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import type { Controls, Trigger } from '../controls.ts';
import type { DashboardInstance } from '../instance.ts';
import { confirm } from '../overlays/confirm.ts';
import { EXTERNAL_KINDS, performAction } from './kinds.ts';
import { scopesFor } from './scopes.ts';
import { SourcePins } from './source-pins.ts';

/** A wait for a source that is shorter than this gets no toast. */
const WAIT_TOAST_DELAY_MS = 300;

type Common = Resolved<typeof commonSchema>;

function commonOf(step: ActionPlan, { masked }: MaskedPair<Scope>): Common {
  // It was compiled from the schema that gives this type.
  return step.common.evaluate(masked) as Common;
}

/** How actions appear in the footer and the palette; undefined if none of them applies now. */
export function describeActions(
  actions: Actions,
  trigger: Trigger,
  instance: DashboardInstance,
): { label?: Text; summary: string } | undefined {
  try {
    const scopes = scopesFor(actions, trigger, instance);
    const { data } = instance;
    const scoped = trigger.owner?.scoped ?? data.scoped;
    // A `when` that reads a pending source is decided when the action has waited for that.
    const isUndecided = ({ common }: ActionPlan): boolean =>
      scoped.storeKeys(common.reads).some((key) => isPending(data, key));
    const enabled = actions.steps
      .map((step) => ({ ...commonOf(step, scopes), summary: step.summary, step }))
      .filter(({ when, step }) => when || isUndecided(step));
    return enabled.find(({ label }) => label !== undefined) ?? enabled[0];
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

/** Also masks the inputs that the actions read: a program's error may quote the password that it got. */
function maskerOf(
  { steps }: Actions,
  { masked, unmasked }: MaskedPair<Scope>,
  instance: DashboardInstance,
): Masker {
  const keys = keysOf(steps.flatMap(({ options }) => options.reads));
  const own = maskedTexts(masked.locals?.value, unmasked.locals?.value);
  return instance.data.masker.with([...own, ...instance.data.maskedInputsAt(keys)]);
}

async function waitWithToast(
  work: Promise<void>,
  names: readonly string[],
  { clock }: DashboardInstance['data'],
  { toasts }: Controls,
): Promise<void> {
  let dismiss = clock.after(WAIT_TOAST_DELAY_MS, () => {
    dismiss = toasts.show(`Waiting for ${names.join(', ')}…`, 'working');
  });
  await work.finally(() => dismiss());
}

/** Runs actions in order, and stops at the first failure. All before the first slow one run synchronously. */
export async function perform(
  actions: Actions,
  trigger: Trigger,
  instance: DashboardInstance,
  controls: Controls,
): Promise<void> {
  const { data } = instance;
  const scoped = trigger.owner?.scoped ?? data.scoped;
  const keysOfStep = ({ common, options }: ActionPlan): string[] =>
    scoped.storeKeys([...common.reads, ...options.reads]);
  const pins = new SourcePins(data, actions.steps.flatMap(keysOfStep));
  const scopes = scopesFor(actions, trigger, instance, pins);
  let masker = maskerOf(actions, scopes, instance);
  const { isUnattended = false, isChange = false } = trigger;
  const selection = { masked: scopes.masked.locals?.row, unmasked: scopes.unmasked.locals?.row };
  let releaseInput = (): void => {};
  let label = '';
  let outcome = '';
  const report = (words: string): void => {
    outcome = words;
  };
  const whileTakingInput = <Result>(work: Promise<Result>): Promise<Result> => {
    const pinning = pins.during(work);
    releaseInput();
    return pinning;
  };
  try {
    for (const step of actions.steps) {
      // An alert acts on the values that set it off.
      const waitingFor = isUnattended ? [] : pins.pendingAmong(keysOfStep(step));
      if (waitingFor.length > 0) {
        const wait = pins.waitFor(keysOfStep(step));
        const releaseEarlier = releaseInput;
        if (!isChange) releaseInput = controls.holdInput();
        releaseEarlier();
        await (isChange ? wait : waitWithToast(wait, waitingFor, data, controls));
      }
      const common = commonOf(step, scopes);
      if (!common.when) continue;
      label = toPlainText(common.label) || label;
      const onNull = EXTERNAL_KINDS.includes(step.kind) ? refuseNull : undefined;
      masker = masker.with(
        transformedSecrets(step.options, scopes.masked, scopes.unmasked, masker),
      );
      const [masked, unmasked] = [scopes.masked, scopes.unmasked].map((scope) =>
        step.options.evaluate({ ...scope, onNull }),
      );
      if (
        common.confirm !== undefined &&
        !(await whileTakingInput(confirm(common.confirm, controls)))
      )
        break;
      data.logger(step.kind === 'test' ? 'debug' : 'info', 'action', step.kind, {
        label: label || undefined,
      });
      const action = {
        masked,
        unmasked,
        label,
        selection,
        isUnattended,
        instance,
        controls,
        report,
      };
      const pending = performAction(step.kind, action);
      if (pending && (await whileTakingInput<unknown>(pending)) === 'stop') break;
    }
    if (outcome && !controls.signal.aborted)
      controls.toasts.show(masker.message(outcome), 'success');
  } catch (error) {
    // After a change of selection, `on-change` runs again for the new one.
    if (controls.signal.aborted || (isChange && error instanceof SupersededError)) return;
    const message = `${label ? `${label} failed` : 'Failed'}: ${masker.message(messageOf(error))}`;
    data.logger('error', 'action', message);
    controls.toasts.show(message, 'error');
  } finally {
    releaseInput();
  }
}
