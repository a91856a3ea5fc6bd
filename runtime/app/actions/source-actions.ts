/** The actions that take the names of sources. */
import type { LiveSource } from '../../data/live-source.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import type { DashboardInstance } from '../instance.ts';
import type { ActionCall, OptionsOf } from './action-call.ts';

type Names = string | readonly string[];

/** A stop that is quicker than this gets no toast. */
const TOAST_DELAY_MS = 400;

function sourcesNamed(names: Names, instance: DashboardInstance): LiveSource[] {
  return [names].flat().map((name) => {
    const source = instance.data.source(name);
    if (source) return source;
    const known = instance.plan?.sources.map((plan) => plan.name) ?? [];
    throw new DataError(describeUnknown('source', name, known));
  });
}

function controllable(names: Names, instance: DashboardInstance): LiveSource[] {
  const sources = sourcesNamed(names, instance);
  const derived = sources.find(({ isDerived }) => isDerived);
  if (derived) throw new DataError(`${derived.key} is data, which is neither started nor stopped`);
  return sources;
}

async function end(
  how: 'stop' | 'restart',
  names: Names,
  { instance, controls }: ActionCall<unknown>,
): Promise<void> {
  const ends = controllable(names, instance).map(async ({ key, control }) => {
    let dismiss = instance.data.clock.after(TOAST_DELAY_MS, () => {
      dismiss = controls.toasts.show(`Waiting for ${key} to stop…`, 'working');
    });
    await control[how]().finally(() => dismiss());
  });
  await Promise.all(ends);
}

export function refresh({ masked, instance }: ActionCall<OptionsOf<'refresh'>>): void {
  if (masked.refresh === true) instance.refresh();
  else for (const source of sourcesNamed(masked.refresh, instance)) source.restart();
}

export function start({ masked, instance }: ActionCall<OptionsOf<'start'>>): void {
  for (const { control } of controllable(masked.start, instance)) control.start();
}

export function stop(action: ActionCall<OptionsOf<'stop'>>): Promise<void> {
  return end('stop', action.masked.stop, action);
}

export function restart(action: ActionCall<OptionsOf<'restart'>>): Promise<void> {
  return end('restart', action.masked.restart, action);
}
