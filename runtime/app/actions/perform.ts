import { transformedSecrets } from '../../data/bound-secrets.ts';
import { SupersededError } from '../../data/current-value.ts';
import { maskedTexts } from '../../data/masked-inputs.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import { type ActionPlan, type Actions, readsOfAction } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Masker } from '../../formats/mask.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Controls, ForEachItem, Trigger } from '../controls.ts';
import type { DashboardInstance } from '../instance.ts';
import { confirm } from '../overlays/confirm.ts';
import { commonOf } from './describe.ts';
import {
  appliesTo,
  describeItem,
  evaluateItems,
  formatCount,
  listItems,
  takeLists,
  withItem,
} from './for-each.ts';
import { EXTERNAL_KINDS, performAction } from './kinds.ts';
import { scopesFor } from './scopes.ts';
import { SourcePins } from './source-pins.ts';

/** A wait for a source that is shorter than this gets no toast. */
const WAIT_TOAST_DELAY_MS = 300;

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
  const keys = keysOf(
    steps.flatMap(({ options, forEach }) => [...options.reads, ...(forEach?.items.reads ?? [])]),
  );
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

/** A failure's message, which under `for-each` names the item and says how many were done. */
function describeFailure(label: string, reason: string, item?: ForEachItem, progress = ''): string {
  const subject = item ? ` for ${describeItem(item)}` : '';
  return `${label ? `${label} failed` : 'Failed'}${subject}${progress && ` (${progress})`}: ${reason}`;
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
  const keysOfStep = (step: ActionPlan): string[] => scoped.storeKeys(readsOfAction(step));
  const pins = new SourcePins(data, actions.steps.flatMap(keysOfStep));
  const scopes = scopesFor(actions, trigger, instance, pins);
  let masker = maskerOf(actions, scopes, instance);
  const { isUnattended = false, isChange = false } = trigger;
  const selection = { masked: scopes.masked.locals?.row, unmasked: scopes.unmasked.locals?.row };
  let releaseInput = (): void => {};
  let label = '';
  let outcome = '';
  let current: { item: ForEachItem; progress: string } | undefined;
  const report = (words: string): void => {
    outcome = words;
  };
  let changedRows: number | undefined;
  const countChangedRows = (count: number): void => {
    changedRows = (changedRows ?? 0) + count;
  };
  const whileTakingInput = <Result>(work: Promise<Result>): Promise<Result> => {
    const pinning = pins.during(work);
    releaseInput();
    return pinning;
  };
  const evaluateOptions = (step: ActionPlan, item?: ForEachItem): MaskedPair<unknown> => {
    const { masked, unmasked } = withItem(scopes, item);
    const onNull = EXTERNAL_KINDS.includes(step.kind) ? refuseNull : undefined;
    masker = masker.with(transformedSecrets(step.options, masked, unmasked, masker));
    return {
      masked: step.options.evaluate({ ...masked, onNull }),
      unmasked: step.options.evaluate({ ...unmasked, onNull }),
    };
  };
  const start = (step: ActionPlan, options: MaskedPair<unknown>, name = label) => {
    data.logger(step.kind === 'test' ? 'debug' : 'info', 'action', step.kind, {
      label: name || undefined,
    });
    const group = step.forEach || trigger.item ? step : undefined;
    const call = { ...options, label: name, selection, isUnattended, group };
    const pending = performAction(step.kind, {
      ...call,
      instance,
      controls,
      report,
      countChangedRows,
    });
    return pending && whileTakingInput<unknown>(pending);
  };
  try {
    const lists = takeLists(
      actions,
      scopes,
      (reads) => pins.pendingAmong(scoped.storeKeys(reads)).length > 0,
    );
    steps: for (const step of actions.steps) {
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
      const listed = step.forEach && (lists.get(step) ?? evaluateItems(step.forEach.items, scopes));
      const items = listed?.filter((item) => appliesTo(item, step, scopes));
      if (listed?.length && !items?.length) continue;
      label = toPlainText(common.label) || label;
      if (items?.length === 0) {
        if (!isUnattended && !isChange)
          controls.toasts.show(`${label || step.summary}: the list is empty`, 'info');
        break;
      }
      // A single action's options are those that it asks about; an item's may depend on the one before.
      const options = items ? undefined : evaluateOptions(step);
      const answer =
        common.confirm !== undefined &&
        confirm(common.confirm, controls, items && listItems(items));
      if (answer && !(await whileTakingInput(answer))) break;
      if (options) {
        const pending = start(step, options);
        if (pending && (await pending) === 'stop') break;
      }
      if (!items) continue;
      const name = label || step.summary;
      const before = outcome;
      changedRows = undefined;
      for (const [done, item] of items.entries()) {
        if (controls.signal.aborted) return;
        current = { item, progress: `${done} of ${items.length} done` };
        const pending = start(
          step,
          evaluateOptions(step, item),
          `${name} ${done + 1}/${items.length}`,
        );
        if (pending && (await pending) === 'stop') break steps;
      }
      current = undefined;
      const rows = changedRows === undefined ? '' : `, ${formatCount(changedRows, 'row')} changed`;
      if (outcome && outcome !== before)
        report(`${name}: ${formatCount(items.length, 'item')} done${rows}`);
    }
    if (outcome && !controls.signal.aborted)
      controls.toasts.show(masker.message(outcome), 'success');
  } catch (error) {
    // After a change of selection, `on-change` runs again for the new one.
    if (controls.signal.aborted || (isChange && error instanceof SupersededError)) return;
    const reason = masker.message(messageOf(error));
    const message = describeFailure(
      label,
      reason,
      current?.item ?? trigger.item,
      current?.progress,
    );
    data.logger('error', 'action', message);
    controls.toasts.showInGroup(trigger.item && actions, message, 'error');
  } finally {
    releaseInput();
  }
}
