import type { AlertPlan } from '../../config/plan.ts';
import type { DataEngine } from '../../data/engine.ts';
import { statusOf } from '../../data/status.ts';
import type { Actions } from '../../expressions/actions.ts';
import { messageOf } from '../../formats/data-error.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Trigger } from '../controls.ts';

/** Actions that are slower than their source's samples must not pile up. */
const MAX_CONCURRENT = 4;

export type PerformActions = (
  actions: Actions | undefined,
  trigger: Trigger,
) => Promise<void> | void;

interface AlertState {
  /** Since when the condition has held. */
  since?: number;
  hasFired: boolean;
}

/** Watches each alert's condition. An alert that a reload leaves unchanged does not fire again. */
export class Alerts {
  private states = new Map<string, AlertState>();
  private cancels: Cancel[] = [];

  constructor(
    private readonly data: DataEngine,
    private readonly perform: PerformActions,
  ) {}

  start(plans: readonly AlertPlan[]): void {
    this.stop();
    const old = this.states;
    this.states = new Map();
    for (const plan of plans) {
      let key = plan.signature;
      while (this.states.has(key)) key += '+';
      const state = old.get(key) ?? { hasFired: false };
      this.states.set(key, state);
      if (plan.on === undefined) this.watchCondition(plan, state);
      else this.watchSamples(plan, plan.on);
    }
  }

  stop(): void {
    for (const cancel of this.cancels.splice(0)) cancel();
  }

  private watchSamples({ options }: AlertPlan, source: string): void {
    const { store, scoped, logger } = this.data;
    let previous = store.get(source);
    let running = 0;
    const check = async (): Promise<void> => {
      const locals = { value: store.get(source), previous };
      if (statusOf(store, source)?.state !== 'ok' || locals.value === null) return;
      previous = locals.value;
      const alert = options.evaluate(scoped.scope({ locals }));
      if (alert.when === false || running >= MAX_CONCURRENT) return;
      running++;
      await this.perform(alert.do, { ...locals, isUnattended: true });
      running--;
    };
    const run = (): void =>
      void check().catch((error: unknown) => logger('error', 'alert', messageOf(error)));
    this.cancels.push(store.watch([source], 'panels', run));
  }

  private watchCondition({ options, signature }: AlertPlan, state: AlertState): void {
    const { store, clock, scoped, logger } = this.data;
    const sources = options.reads
      .filter(({ hasFallback }) => !hasFallback)
      .map(({ key }) => key.replace(/^status\./, ''));
    const isUndecided = (key: string): boolean => {
      const status = statusOf(store, key);
      return status !== undefined && !status.hasValue && status.state !== 'failed';
    };
    let cancelTimer: Cancel | undefined;
    const check = (): void => {
      cancelTimer?.();
      // Before a source's first result, a condition on it is neither true nor false.
      if (sources.some(isUndecided)) return;
      try {
        const alert = options.evaluate(scoped.scope());
        const holds = alert.when === true;
        state.since = holds ? (state.since ?? clock.elapsed()) : undefined;
        const wait = state.since === undefined ? 0 : state.since + alert.for - clock.elapsed();
        if (holds === state.hasFired) return;
        if (wait > 0) cancelTimer = clock.after(wait, check);
        else {
          state.hasFired = holds;
          logger(holds ? 'warning' : 'info', 'alert', holds ? 'fired' : 'resolved', {
            when: JSON.parse(signature),
          });
          void this.perform(holds ? alert.do : alert.resolved, { isUnattended: true });
        }
      } catch (error) {
        logger('error', 'alert', messageOf(error));
      }
    };
    this.cancels.push(store.watch(scoped.storeKeys(options.reads), 'panels', check), () =>
      cancelTimer?.(),
    );
    check();
  }
}
