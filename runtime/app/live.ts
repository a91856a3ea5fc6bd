import { watchPath } from '../config/watch.ts';
import type { Actions } from '../expressions/actions.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import { Alerts } from './actions/alerts.ts';
import { Board } from './board.ts';
import type { Trigger } from './controls.ts';
import type { Journal } from './journal.ts';
import { noticingJumps } from './jumps.ts';
import type { Loaded } from './loading/load.ts';
import type { Toasts } from './overlays/toasts.ts';
import type { Recorder } from './past/recorder.ts';
import { Witness } from './past/witness.ts';
import { capture, restore } from './saving/capture.ts';
import { StateFile } from './saving/state-file.ts';

/** Saved state is written this long after the user last did something. */
const SAVE_MS = 500;

export interface LiveOptions {
  readonly clock: Clock;
  readonly journal: Journal;
  /** The vars that the command line set. */
  readonly vars?: ReadonlyMap<string, string>;
  readonly recorder?: Recorder;
}

/** The user's dashboard as it runs, whatever is on the screen: its board, alerts, past and saved state. */
export class Live {
  readonly board: Board;
  readonly witness: Witness;
  loaded?: Loaded;

  private readonly alerts: Alerts;
  private stateFile?: StateFile;
  private cancelSave?: Cancel;
  private cancelCatchUp?: Cancel;

  constructor(
    private readonly options: LiveOptions,
    private readonly toasts: Toasts,
    perform: (actions: Actions | undefined, trigger: Trigger, board: Board) => Promise<void> | void,
    onChange: () => void,
  ) {
    const { journal, recorder } = options;
    const clock = noticingJumps(options.clock, (by) => this.followJump(by));
    this.witness = new Witness(recorder);
    this.board = new Board({ clock, journal, watch: watchPath, witness: this.witness, onChange });
    this.alerts = new Alerts(this.board, (actions, trigger) =>
      perform(actions, trigger, this.board),
    );
    if (recorder) recorder.onFailure = (message) => this.warn(message);
  }

  adopt(loaded: Loaded): void {
    const {
      board,
      options: { recorder, vars = new Map() },
    } = this;
    const { dashboard } = loaded;
    const isFirst = this.loaded === undefined;
    this.loaded = loaded;
    board.journal('info', 'config', isFirst ? 'loaded' : 'reloaded');
    this.alerts.stop();
    this.witness.timeline.budget = dashboard.rewindBytes;
    recorder?.addDashboard(loaded, board, vars);
    board.apply(loaded);
    this.witness.timeline.readdress(
      new Map(board.feeds.all.map(({ key, definition }) => [key, definition.address])),
    );
    if (dashboard.persists && !this.stateFile) {
      this.stateFile = new StateFile(dashboard.path, (message) => this.warn(message));
      const saved = this.stateFile.read();
      if (saved && isFirst) restore(saved, board, new Set(vars.keys()));
    }
    recorder?.addUnwritten(board);
    recorder?.addView(board);
    this.alerts.adopt(dashboard.alerts);
  }

  /** The user, or an action, has done something. */
  noteActivity(): void {
    this.options.recorder?.addView(this.board);
    this.cancelSave?.();
    if (this.stateFile) this.cancelSave = this.board.clock.after(SAVE_MS, () => this.save());
  }

  stop(): Promise<void> {
    this.cancelSave?.();
    this.cancelCatchUp?.();
    this.save();
    this.alerts.stop();
    this.options.recorder?.close(this.board);
    this.board.journal('info', 'runner', 'stopping');
    return this.board.stop();
  }

  /** A jump forwards is time that has passed, as in sleep. A jump back must not undo any. */
  private followJump(by: number): void {
    const { board, witness, options } = this;
    if (by < 0) {
      board.shift(by);
      witness.timeline.shift(by);
      options.recorder?.noteSetBack(-by);
    }
    // Later, as a jump may be noticed in the middle of a frame or a sample.
    this.cancelCatchUp?.();
    this.cancelCatchUp = board.clock.after(0, () => board.catchUp());
  }

  private save(): void {
    if (this.board.dashboard?.persists) this.stateFile?.write(capture(this.board));
  }

  private warn(message: string): void {
    this.board.journal('warning', 'runner', message);
    this.toasts.show(message, 'warning', 0);
  }
}
