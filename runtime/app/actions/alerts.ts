import type { AlertPlan } from '../../config/plan.ts';
import type { Actions } from '../../expressions/actions.ts';
import { messageOf } from '../../formats/data-error.ts';
import type { Cancel } from '../../sources/clock.ts';
import type { Board } from '../board.ts';
import { statusOf } from '../data/status.ts';

interface State {
  /** Since when the condition has held. */
  since?: number;
  hasFired: boolean;
}

/** Watches each alert's condition. One that a reload leaves as it was does not fire again. */
export class Alerts {
  private states = new Map<string, State>();
  private cancels: Cancel[] = [];

  constructor(
    private readonly board: Board,
    private readonly perform: (actions: Actions | undefined) => void,
  ) {}

  adopt(plans: readonly AlertPlan[]): void {
    this.stop();
    const old = this.states;
    this.states = new Map();
    for (const plan of plans) {
      let key = plan.signature;
      while (this.states.has(key)) key += '+';
      const state = old.get(key) ?? { hasFired: false };
      this.states.set(key, state);
      this.follow(plan, state);
    }
  }

  stop(): void {
    for (const cancel of this.cancels.splice(0)) cancel();
  }

  private follow({ options, signature }: AlertPlan, state: State): void {
    const { store, clock, lens, journal } = this.board;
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
        const alert = options.evaluate(lens.scope());
        state.since = alert.when ? (state.since ?? clock.elapsed()) : undefined;
        const wait = state.since === undefined ? 0 : state.since + alert.for - clock.elapsed();
        if (alert.when === state.hasFired) return;
        if (wait > 0) cancelTimer = clock.after(wait, check);
        else {
          state.hasFired = alert.when;
          journal(alert.when ? 'warning' : 'info', 'alert', alert.when ? 'fired' : 'resolved', {
            when: JSON.parse(signature),
          });
          this.perform(alert.when ? alert.do : alert.resolved);
        }
      } catch (error) {
        journal('error', 'alert', messageOf(error));
      }
    };
    this.cancels.push(store.watch(lens.storeKeys(options.reads), 'panels', check), () =>
      cancelTimer?.(),
    );
    check();
  }
}
