import type { AlertPlan } from '../../config/plan.ts';
import type { DataEngine } from '../../data/engine.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import { statusOf } from '../../data/status.ts';
import type { Actions } from '../../expressions/actions.ts';
import { type Read, readsOf, type Scope } from '../../expressions/binding.ts';
import { messageOf } from '../../formats/data-error.ts';
import { itemKeys } from '../../formats/repeat-items.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { ForEachItem, Trigger } from '../controls.ts';
import { evaluateItems, listItems, withItem } from './for-each.ts';

/** How many firings of one alert may be under way, so that slow actions do not pile up. */
export const MAX_CONCURRENT = 4;

export type PerformActions = (
  actions: Actions | undefined,
  trigger: Trigger,
) => Promise<void> | void;

interface ItemState {
  /** Since when the condition has held. */
  since?: number;
  hasFired: boolean;
}

/** An item's firing or resolution. */
interface Transition {
  readonly hasFired: boolean;
  readonly actions: Actions | undefined;
  readonly item: ForEachItem | undefined;
}

/** An alert that fires as its condition becomes true. Without `for-each` it has one item, undefined. */
export class ConditionAlert {
  private readonly states = new Map<string, ItemState>();
  /** The transitions whose actions have yet to start, by their item's key. */
  private readonly queue = new Map<string, Transition>();
  private running = 0;
  private isWatching = false;
  private cancelTimer?: Cancel;
  private hasWarned = false;

  constructor(
    private readonly data: DataEngine,
    private readonly perform: PerformActions,
    private readonly warn: (message: string) => void,
  ) {}

  /** Called again after a reload, which leaves each item's state as it was. */
  watch(plan: AlertPlan): Cancel {
    const { store, scoped } = this.data;
    const reads = readsOf([plan.options, plan.items ?? []].flat());
    const check = (): void => {
      this.cancelTimer?.();
      // Before a source's first result, a condition on it is neither true nor false.
      if (reads.some((read) => this.isUndecided(read))) return;
      const wait = this.judge(plan);
      if (wait < Infinity) this.cancelTimer = this.data.clock.after(wait, check);
      this.startQueued();
    };
    this.isWatching = true;
    const unwatch = store.watch(scoped.storeKeys(reads), 'panels', check);
    check();
    return () => {
      this.isWatching = false;
      this.cancelTimer?.();
      unwatch();
    };
  }

  private isUndecided({ key, hasFallback }: Read): boolean {
    const status = hasFallback
      ? undefined
      : statusOf(this.data.store, key.replace(/^status\./, ''));
    return status !== undefined && !status.hasValue && status.state !== 'failed';
  }

  /** Queues each item's transition, if one is due. Returns how long it is until the next. */
  private judge(plan: AlertPlan): number {
    const { clock, scoped, logger } = this.data;
    const scopes = { masked: scoped.scope(), unmasked: scoped.unmaskedScope() };
    const items = this.itemsOf(plan, scopes);
    if (!items) return Infinity;
    for (const key of this.states.keys()) {
      if (items.has(key)) continue;
      this.states.delete(key);
      this.queue.delete(key);
    }
    const now = clock.elapsed();
    const transitions: Transition[] = [];
    let nextWait = Infinity;
    let failure: string | undefined;
    for (const [key, item] of items) {
      const state = this.states.get(key) ?? { hasFired: false };
      this.states.set(key, state);
      try {
        const alert = plan.options.evaluate(withItem(scopes, item).masked);
        const holds = alert.when === true;
        state.since = holds ? (state.since ?? now) : undefined;
        const wait = state.since === undefined ? 0 : state.since + alert.for - now;
        if (holds === state.hasFired) continue;
        if (wait > 0) {
          nextWait = Math.min(nextWait, wait);
          continue;
        }
        state.hasFired = holds;
        const transition = { hasFired: holds, actions: holds ? alert.do : alert.resolved, item };
        transitions.push(transition);
        // A transition that undoes one still in the queue cancels it, which bounds the queue.
        if (!this.queue.delete(key)) this.queue.set(key, transition);
      } catch (error) {
        failure ??= messageOf(error);
      }
    }
    if (failure !== undefined) logger('error', 'alert', failure);
    this.log(plan, transitions);
    return nextWait;
  }

  /** The items by their keys; undefined if the list cannot be had. */
  private itemsOf(
    plan: AlertPlan,
    scopes: MaskedPair<Scope>,
  ): Map<string, ForEachItem | undefined> | undefined {
    if (!plan.items) return new Map([['', undefined]]);
    try {
      const items = evaluateItems(plan.items, scopes);
      const keys = itemKeys(items.map(({ masked }) => masked));
      this.hasWarned = false;
      return new Map(keys.map((key, index) => [key, items[index]]));
    } catch (error) {
      if (!this.hasWarned) this.warn(`An alert is off: ${messageOf(error)}`);
      this.hasWarned = true;
      return undefined;
    }
  }

  /** Items that change together share a line, since a screen reader announces each line. */
  private log({ signature }: AlertPlan, transitions: readonly Transition[]): void {
    for (const hasFired of [true, false]) {
      const alike = transitions.filter((transition) => transition.hasFired === hasFired);
      if (alike.length === 0) continue;
      const items = alike.flatMap(({ item }) => item ?? []);
      this.data.logger(hasFired ? 'warning' : 'info', 'alert', hasFired ? 'fired' : 'resolved', {
        when: JSON.parse(signature),
        ...(items.length > 0 && { items: listItems(items) }),
      });
    }
  }

  private startQueued(): void {
    for (const [key, { actions, item }] of this.queue) {
      if (!this.isWatching || (item && this.running >= MAX_CONCURRENT)) return;
      this.queue.delete(key);
      this.running++;
      void Promise.resolve(this.perform(actions, { item, isUnattended: true })).finally(() => {
        this.running--;
        this.startQueued();
      });
    }
  }
}
