import { watchPath } from '../config/watch.ts';
import type { LiveSource } from '../data/live-source.ts';
import type { Logger } from '../data/logger.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import { Alerts } from './actions/alerts.ts';
import type { PerformActions } from './actions/condition-alert.ts';
import { detectJumps } from './clock-jumps.ts';
import { DashboardInstance } from './instance.ts';
import type { LoadedDashboard } from './loading/load.ts';
import type { Toasts } from './overlays/toasts.ts';
import type { Recorder } from './rewind/recorder.ts';
import { Timeline } from './rewind/timeline.ts';
import { captureState, restoreState } from './saved-state/capture-restore.ts';
import { StateFile } from './saved-state/state-file.ts';

/** Saved state is written this long after the user last did something. */
const SAVE_DELAY_MS = 500;

export interface UserDashboardOptions {
  readonly clock: Clock;
  readonly logger: Logger;
  /** The vars that the command line set. */
  readonly vars?: ReadonlyMap<string, string>;
  readonly recorder?: Recorder;
}

/** The user's dashboard, with what goes on whatever is on the screen: alerts, rewind, recording and saving. */
export class UserDashboard {
  readonly instance: DashboardInstance;
  readonly timeline = new Timeline(0);
  loaded?: LoadedDashboard;

  private readonly clock: Clock;
  private readonly alerts: Alerts;
  private stateFile?: StateFile;
  private cancelSave?: Cancel;
  private cancelCatchUp?: Cancel;

  constructor(
    private readonly options: UserDashboardOptions,
    private readonly toasts: Toasts,
    perform: PerformActions,
    onChange: () => void,
  ) {
    const { logger, recorder } = options;
    this.clock = detectJumps(options.clock, (by) => this.onClockJump(by));
    this.instance = new DashboardInstance({
      clock: this.clock,
      logger,
      watchFile: watchPath,
      observer: {
        onSample: (source) => this.onSample(source),
        onRemove: (source) => this.onRemove(source),
      },
      onChange,
    });
    this.alerts = new Alerts(this.instance.data, perform, (message) => this.warn(message));
    if (recorder) recorder.onFailure = (message) => this.warn(message);
  }

  apply(loaded: LoadedDashboard): void {
    const { instance, timeline } = this;
    const { recorder, logger, vars = new Map() } = this.options;
    const { dashboard } = loaded;
    const isFirst = this.loaded === undefined;
    this.loaded = loaded;
    logger('info', 'config', isFirst ? 'loaded' : 'reloaded');
    this.alerts.stop();
    timeline.budget = dashboard.rewindBytes;
    recorder?.addDashboard(loaded, instance, vars);
    instance.apply(loaded);
    timeline.updateAddresses(
      new Map(instance.data.sources.map(({ key, spec }) => [key, spec.address])),
    );
    if (dashboard.persists && !this.stateFile) {
      this.stateFile = new StateFile(dashboard.path, (message) => this.warn(message));
      const saved = this.stateFile.read();
      if (saved && isFirst) restoreState(saved, instance, new Set(vars.keys()));
    }
    recorder?.addMissingSamples(instance);
    recorder?.addView(instance);
    this.alerts.start(dashboard.alerts);
  }

  /** To be called when the user, or an action, has done something. */
  noteActivity(): void {
    this.options.recorder?.addView(this.instance);
    this.cancelSave?.();
    if (this.stateFile) this.cancelSave = this.clock.after(SAVE_DELAY_MS, () => this.save());
  }

  stop(): Promise<void> {
    this.cancelSave?.();
    this.cancelCatchUp?.();
    this.save();
    this.alerts.stop();
    this.options.recorder?.close(this.instance);
    this.options.logger('info', 'runner', 'stopping');
    return this.instance.stop();
  }

  private onSample(source: LiveSource): void {
    const { key, spec, snapshot, isStream, records } = source;
    const flow = records ? 'records' : isStream ? 'stream' : 'polled';
    this.timeline.add(key, spec.address, this.clock.now(), snapshot, flow);
    this.options.recorder?.addSample(source, snapshot, this.instance);
  }

  private onRemove(source: LiveSource): void {
    this.timeline.removeSource(source.key, this.clock.now());
    this.options.recorder?.removeSource(source);
  }

  /** A jump forwards is time that has passed, as in sleep. After a jump back, the past must stay past. */
  private onClockJump(by: number): void {
    if (by < 0) {
      this.instance.shiftTimes(by);
      this.timeline.shift(by);
      this.options.recorder?.onClockSetBack(-by);
    }
    // Deferred, as a jump may be noticed in the middle of a frame or a sample.
    this.cancelCatchUp?.();
    this.cancelCatchUp = this.clock.after(0, () => this.instance.catchUp());
  }

  private save(): void {
    if (this.instance.plan?.persists) this.stateFile?.write(captureState(this.instance));
  }

  private warn(message: string): void {
    this.options.logger('warning', 'runner', message);
    this.toasts.show(message, 'warning', 0);
  }
}
