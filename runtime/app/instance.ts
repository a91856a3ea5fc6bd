import type { Dashboard } from '../config/plan.ts';
import { DataEngine, type DataOptions } from '../data/engine.ts';
import type { Size } from '../screen/rect.ts';
import { resolveTheme } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import type { LoadedDashboard } from './loading/load.ts';
import { DashboardView, type ViewOptions } from './view/dashboard-view.ts';

export type InstanceOptions = Omit<DataOptions, 'afterChange'> & Omit<ViewOptions, 'canAnimate'>;

/** One running dashboard, with no terminal: its data, and the view that shows that data. */
export class DashboardInstance {
  readonly data: DataEngine;
  readonly view: DashboardView;

  constructor(options: InstanceOptions) {
    this.data = new DataEngine({ ...options, afterChange: () => this.view.updateDemand() });
    const canAnimate = options.watchFile !== undefined;
    this.view = new DashboardView(this.data, { ...options, canAnimate });
  }

  get plan(): Dashboard | undefined {
    return this.view.plan;
  }

  /** Runs a dashboard in place of the last. What is the same in both carries on undisturbed. */
  apply(loaded: LoadedDashboard): void {
    this.data.store.batch(() => {
      // The old panels must not react to the new data.
      this.view.detach();
      this.data.apply(loaded);
      this.view.build(loaded.dashboard, loaded.widgets);
    });
  }

  setTheme(spec: ThemeSpec): void {
    const theme = resolveTheme(spec);
    this.view.setTheme(theme);
    this.data.setTheme(theme);
  }

  resize({ width, height }: Size): void {
    this.view.resize({ width, height });
    this.data.store.set('screen', { width, height });
  }

  /** Reads every source again, and whatever widgets read for themselves. */
  refresh(): void {
    for (const source of this.data.sources) source.refresh();
    this.view.refresh();
  }

  /** For when the clock has been set back: moves past samples with it, so that they stay past. */
  shiftTimes(by: number): void {
    this.view.tree.states.shiftHistories(by);
    this.data.shiftTimes(by);
  }

  /** For after any jump in the time of day. */
  catchUp(): void {
    for (const source of this.data.sources) source.catchUp();
    this.view.invalidateAll();
  }

  stop(): Promise<void> {
    return this.data.stop();
  }
}
