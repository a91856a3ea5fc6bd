import { headline, type Problem } from '../config/problem.ts';
import type { Actions } from '../expressions/actions.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect } from '../screen/rect.ts';
import type { Terminal, TerminalEvent } from '../terminal/terminal.ts';
import type { Access } from './access.ts';
import { perform } from './actions/perform.ts';
import type { Board } from './board.ts';
import type { Controls, Trigger } from './controls.ts';
import { type Frames, scheduleFrames } from './frames.ts';
import { footerHints, helpSections, paletteEntries, UNDER_A_BOX } from './input/hints.ts';
import { pressKey } from './input/keyboard.ts';
import { Mouse } from './input/mouse.ts';
import { Live, type LiveOptions } from './live.ts';
import type { Loaded, LoadResult } from './loading/load.ts';
import type { Narrator } from './narration/narrator.ts';
import { Cover } from './overlays/cover.ts';
import { help } from './overlays/help.ts';
import type { Modal } from './overlays/modal.ts';
import { palette } from './overlays/palette.ts';
import { Toasts } from './overlays/toasts.ts';
import { travel } from './past/time-travel.ts';
import { bodyOf, Surround } from './surround/surround.ts';
import { ThemeChoice } from './themes.ts';
import type { Tool } from './tools/tool.ts';

export interface RunnerOptions extends LiveOptions {
  readonly terminal: Terminal;
  readonly access?: Access;
  /** Gets each frame in place of the terminal. */
  readonly narrator?: Narrator;
  /** How long the first frame may wait for the sources, in milliseconds. */
  readonly patience?: number;
  quit(): void;
}

/** A board on a terminal: it takes the input, performs actions, and draws what lies over the page. */
export class Runner implements Controls {
  readonly terminal: Terminal;
  readonly toasts: Toasts;
  readonly themes: ThemeChoice;
  readonly narrator: Narrator | undefined;
  tool: Tool | undefined;

  private readonly live: Live;
  private readonly frames: Frames;
  private readonly mouse: Mouse;
  private readonly cover = new Cover();
  private readonly surround = new Surround();
  private readonly stopping = new AbortController();
  private performing = 0;
  private modals: Modal[] = [];
  private problems: readonly Problem[] = [];

  /** Without a dashboard, there is only the tool that the caller opens. */
  constructor(
    loaded: Loaded | undefined,
    private readonly options: RunnerOptions,
  ) {
    const { terminal, clock, journal, access, narrator } = options;
    this.narrator = narrator;
    this.terminal = terminal;
    this.frames = scheduleFrames(terminal, clock, () => this.draw());
    const { request } = this.frames;
    this.toasts = new Toasts(clock, request, !access?.reducedMotion);
    this.mouse = new Mouse(this, request);
    this.live = new Live(
      { ...options, journal: narrator?.overhearing(journal) ?? journal },
      this.toasts,
      (actions, trigger, board) => this.perform(actions, trigger, board),
      request,
    );
    this.themes = new ThemeChoice(
      terminal,
      (spec) => {
        for (const board of new Set([this.main, this.board])) board.setTheme(spec);
      },
      access,
    );
    if (access?.reducedMotion) this.main.canAnimate = false;
    this.main.resize(terminal.size);
    this.reload({ loaded, problems: [] });
    terminal.listen((event) => this.receive(event));
    if (!loaded) return;
    if (options.patience) {
      // Sources that ask how wide their panel is start before the first frame.
      this.main.layOut(this.body);
      this.frames.wait(options.patience, () => this.main.isSettled);
    } else this.draw();
  }

  private get main(): Board {
    return this.live.board;
  }

  get board(): Board {
    return this.tool?.board ?? this.main;
  }

  /** Whether a source, a widget or an action is in the middle of work that will end by itself. */
  get isBusy(): boolean {
    const { feeds, hasErrands } = this.board;
    const isActing = this.performing > 0 && this.modals.length === 0;
    return isActing || hasErrands || feeds.all.some((feed) => feed.isReading);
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
    // What was saved has to show, and the past is of the dashboard as it was.
    if (this.tool?.isPast) this.closeTool();
    this.themes.adopt(loaded.dashboard.theme, loaded.dashboard.lightTheme);
    this.live.adopt(loaded);
  }

  redraw(): void {
    this.frames.request();
  }

  async perform(actions: Actions | undefined, trigger: Trigger, board = this.board): Promise<void> {
    if (!actions) return;
    if (board !== this.main && this.tool?.isPast) {
      if (!trigger.isChange)
        this.toasts.show('Actions are off while the past is showing', 'warning', 2000);
      return;
    }
    this.performing++;
    await perform(actions, trigger, board, this);
    this.performing--;
    if (!trigger.isUnattended) this.afterInput();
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

  editTheme(): void {
    void import('./tools/theme-editor/open.ts').then(({ editShownTheme }) => editShownTheme(this));
  }

  pause(steps: number): void {
    const { loaded, witness } = this.live;
    if (!loaded) return;
    if (this.tool?.isPast) this.closeTool();
    const tool = travel(this.main, loaded, witness.timeline, this.frames.request);
    this.openTool(tool);
    if (steps !== 0) tool.step(steps);
  }

  closeTool(): void {
    this.tool?.close();
    this.tool = undefined;
    this.main.resize(this.terminal.size);
  }

  quit(): void {
    // An inline dashboard leaves its last frame behind.
    this.frames.flush();
    this.options.quit();
  }

  stop(): Promise<void> {
    this.frames.stop();
    this.narrator?.stop();
    this.stopping.abort();
    this.tool?.close();
    return this.live.stop();
  }

  openTool(tool: Tool): void {
    this.tool?.close();
    this.tool = tool;
    tool.board.setTheme(this.main.theme.spec);
    tool.board.resize(this.terminal.size);
  }

  draw(): void {
    this.tool?.prepare?.();
    const { board, body, tool, toasts, problems } = this;
    const [modal] = this.modals;
    board.layOut(body);
    const keys = modal?.hints ? { hints: [], pinned: modal.hints } : footerHints(this);
    board.keyHints.set([...keys.hints, ...keys.pinned]);
    const picture = board.render(body);
    const scene = { board, tool, toasts, problems, modal, tooltip: this.mouse.tooltip };
    if (this.narrator) {
      this.narrator.tell(scene);
      return;
    }
    this.surround.draw(board, body, modal && !modal.hints ? UNDER_A_BOX : keys, tool?.bar);
    const frame = this.cover.over(picture, body, scene);
    if (this.options.access?.reducedMotion) frame.stopBlinking();
    this.terminal.draw(frame);
  }

  private get body(): Rect {
    return bodyOf(this.board, true, this.tool?.bar !== undefined);
  }

  private receive(event: TerminalEvent): void {
    if (event.type === 'drain') this.frames.resume();
    else if (event.type === 'resize') this.board.resize(this.terminal.size);
    else if (event.type === 'scheme') this.themes.update();
    else if (event.type === 'hangup' || (event.type === 'key' && event.key === 'ctrl+c'))
      this.quit();
    else if (this.narrator?.hear(event)) this.redraw();
    else this.dispatch(event);
  }

  private dispatch(event: InputEvent): void {
    this.tool?.prepare?.();
    const { board } = this;
    const [modal] = this.modals;
    // Keys can come faster than frames, and each must meet what the one before it left.
    const { body } = this;
    const isOnBar =
      event.type === 'mouse' && event.button === 'left' && event.y === body.y + body.height;
    board.layOut(body);
    if (modal) modal.handle(event, () => this.modals.shift());
    else if (isOnBar && this.tool?.bar) this.tool.bar.click(event.x, body.width);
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
    this.live.noteActivity();
  }
}
