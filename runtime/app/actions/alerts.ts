import type { AlertPlan } from '../../config/plan.ts';
import type { DataEngine } from '../../data/engine.ts';
import { statusOf } from '../../data/status.ts';
import { messageOf } from '../../formats/data-error.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import { ConditionAlert, MAX_CONCURRENT, type PerformActions } from './condition-alert.ts';

/** Watches each alert's condition. An alert that a reload leaves unchanged does not fire again. */
export class Alerts {
  private conditions = new Map<string, ConditionAlert>();
  private cancels: Cancel[] = [];

  constructor(
    private readonly data: DataEngine,
    private readonly perform: PerformActions,
    private readonly warn: (message: string) => void,
  ) {}

  start(plans: readonly AlertPlan[]): void {
    this.stop();
    const old = this.conditions;
    this.conditions = new Map();
    for (const plan of plans) {
      if (plan.on !== undefined) {
        this.watchSamples(plan, plan.on);
        continue;
      }
      let key = plan.signature;
      while (this.conditions.has(key)) key += '+';
      const alert = old.get(key) ?? new ConditionAlert(this.data, this.perform, this.warn);
      this.conditions.set(key, alert);
      this.cancels.push(alert.watch(plan));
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
}
