import { headline, type Problem } from '../config/problem.ts';
import { watchPath } from '../config/watch.ts';
import type { Actions } from '../expressions/actions.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Cancel, Clock } from '../sources/clock.ts';
import type { Terminal, TerminalEvent } from '../terminal/terminal.ts';
import { Alerts } from './actions/alerts.ts';
import { perform } from './actions/perform.ts';
import { Board } from './board.ts';
import type { Controls, Trigger } from './controls.ts';
import { type Frames, scheduleFrames } from './frames.ts';
import { footerHints, helpSections, paletteEntries } from './input/hints.ts';
import { pressKey } from './input/keyboard.ts';
import { Mouse } from './input/mouse.ts';
import type { Journal } from './journal.ts';
import type { Loaded, LoadResult } from './loading/load.ts';
import { Cover, type Overlay } from './overlays/cover.ts';
import { help } from './overlays/help.ts';
import type { Modal } from './overlays/modal.ts';
import { palette } from './overlays/palette.ts';
import { drawProblems } from './overlays/problem-box.ts';
import { bodyOf, drawSurround } from './overlays/surround.ts';
import { Toasts } from './overlays/toasts.ts';
import { drawTooltip } from './overlays/tooltip.ts';
import { capture, restore } from './persistence.ts';
import { StateFile } from './state-file.ts';
import { ThemeChoice } from './themes.ts';
import type { Tool } from './tools/tool.ts';

/** Saved state is written this long after the user last did something. */
const SAVE_MS = 500;

export interface RunnerOptions {
  readonly terminal: Terminal;
  readonly clock: Clock;
  readonly journal: Journal;
  /** The vars that the command line set. */
  readonly givenVars: ReadonlySet<string>;
  quit(): void;
}

/** A board on a terminal: it takes the input, performs actions, and draws what lies over the page. */
export class Runner implements Controls {
  readonly terminal: Terminal;
  readonly toasts: Toasts;
  readonly themes: ThemeChoice;
  tool: Tool | undefined;

  private readonly main: Board;
  private readonly frames: Frames;
  private readonly mouse: Mouse;
  private readonly alerts: Alerts;
  private readonly cover = new Cover();
  private readonly stopping = new AbortController();
  private performing = 0;
  private modals: Modal[] = [];
  private problems: readonly Problem[] = [];
  private stateFile?: StateFile;
  private cancelSave?: Cancel;

  constructor(
    loaded: Loaded,
    private readonly options: RunnerOptions,
  ) {
    const { terminal, clock, journal } = options;
    this.terminal = terminal;
    this.frames = scheduleFrames(terminal, clock, () => this.draw());
    const { request } = this.frames;
    this.main = new Board({ clock, journal, watch: watchPath, onChange: request });
    this.toasts = new Toasts(clock, request);
    this.mouse = new Mouse(this, request);
    this.alerts = new Alerts(this.main, (actions) => this.perform(actions, {}, this.main));
    this.themes = new ThemeChoice(
      () => terminal.depth,
      (spec) => {
        for (const board of new Set([this.main, this.board])) board.setTheme(spec);
      },
    );
    this.main.resize(terminal.size);
    this.reload({ loaded, problems: [] });
    terminal.listen((event) => this.receive(event));
    this.draw();
  }

  get board(): Board {
    return this.tool?.board ?? this.main;
  }

  /** Whether a source, a widget or an action is in the middle of work that will end by itself. */
  get isBusy(): boolean {
    const { feeds, panels } = this.board;
    const isActing = this.performing > 0 && this.modals.length === 0;
    return (
      isActing ||
      feeds.all.some((feed) => feed.isReading) ||
      panels.some(({ errands }) => errands.isBusy)
    );
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  reload({ loaded, problems }: Pick<LoadResult, 'loaded' | 'problems'>): void {
    const { main } = this;
    this.problems = problems.filter(({ severity }) => severity === 'error');
    this.frames.request();
    for (const problem of this.problems) main.journal('error', 'config', headline(problem));
    if (!loaded) return;
    const { dashboard } = loaded;
    const isFirst = main.dashboard === undefined;
    main.journal('info', 'config', isFirst ? 'loaded' : 'reloaded');
    this.alerts.stop();
    this.themes.adopt(dashboard.theme);
    main.apply(loaded);
    if (dashboard.persists && !this.stateFile) {
      this.stateFile = new StateFile(dashboard.path, (message) =>
        this.toasts.show(message, 'warning', 0),
      );
      const saved = this.stateFile.read();
      if (saved && isFirst) restore(saved, main, this.options.givenVars);
    }
    this.alerts.adopt(dashboard.alerts);
  }

  perform(actions: Actions | undefined, trigger: Trigger, board = this.board): void {
    if (!actions) return;
    this.performing++;
    void perform(actions, trigger, board, this).then(() => {
      this.performing--;
      this.afterInput();
    });
  }

  ask(modal: Modal): void {
    this.modals.push(modal);
    this.frames.request();
  }

  showHelp(): void {
    this.ask(help(helpSections(this)));
  }

  showPalette(): void {
    this.ask(palette(paletteEntries(this)));
  }

  inspect(): void {
    void import('./tools/inspector.ts').then(async ({ openInspector }) => {
      this.openTool(await openInspector(this.main, this.frames));
    });
  }

  closeTool(): void {
    this.tool?.close();
    this.tool = undefined;
    this.main.resize(this.terminal.size);
  }

  quit(): void {
    this.options.quit();
  }

  stop(): Promise<void> {
    this.save();
    this.frames.stop();
    this.alerts.stop();
    this.stopping.abort();
    this.tool?.close();
    this.main.journal('info', 'runner', 'stopping');
    return this.main.stop();
  }

  private openTool(tool: Tool): void {
    this.tool?.close();
    this.tool = tool;
    tool.board.setTheme(this.main.theme.spec);
    tool.board.resize(this.terminal.size);
  }

  private save(): void {
    if (this.main.dashboard?.persists) this.stateFile?.write(capture(this.main));
  }

  private receive(event: TerminalEvent): void {
    if (event.type === 'drain') this.frames.resume();
    else if (event.type === 'resize') this.board.resize(this.terminal.size);
    else if (event.type === 'scheme') this.frames.request();
    else if (event.type === 'hangup' || (event.type === 'key' && event.key === 'ctrl+c'))
      this.quit();
    else this.dispatch(event);
  }

  private dispatch(event: InputEvent): void {
    const { board } = this;
    const [modal] = this.modals;
    // Keys can come faster than frames, and each must meet what the one before it left.
    board.layOut(bodyOf(board, true));
    if (modal) modal.handle(event, () => this.modals.shift());
    else if (event.type === 'mouse' || event.type === 'wheel') this.mouse.receive(event);
    else {
      this.mouse.rest();
      pressKey(event, this);
    }
    // A mouse that only passes over asks for its own frames, where it changes something.
    if (event.type !== 'mouse' || event.action !== 'move') this.afterInput();
  }

  private afterInput(): void {
    this.frames.request();
    this.cancelSave?.();
    if (this.stateFile) this.cancelSave = this.main.clock.after(SAVE_MS, () => this.save());
  }

  draw(): void {
    const { board, problems, toasts } = this;
    const { tooltip } = this.mouse;
    const [modal] = this.modals;
    const body = bodyOf(board, true);
    board.layOut(body);
    const keys = footerHints(this);
    board.setKeys([...keys.hints, ...keys.pinned]);
    const picture = board.render(body);
    const { theme } = board;
    drawSurround(picture, board, body, keys);
    const overlays: Overlay[] = [];
    if (problems.length > 0) overlays.push((screen) => drawProblems(screen, theme, problems));
    if (!toasts.isEmpty) overlays.push((screen) => toasts.draw(screen, theme));
    if (tooltip) overlays.push((screen) => drawTooltip(screen, theme, tooltip));
    if (modal) overlays.push((screen) => modal.draw(screen, theme));
    this.terminal.draw(this.cover.over(picture, board, body, overlays));
  }
}
