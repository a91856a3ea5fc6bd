import { formatProblem, type Problem } from '../config/problem.ts';
import type { Actions } from '../expressions/actions.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect } from '../screen/rect.ts';
import type { Terminal, TerminalEvent } from '../terminal/terminal.ts';
import type { Accessibility } from './accessibility.ts';
import { perform } from './actions/perform.ts';
import type { Controls, Tool, Trigger } from './controls.ts';
import { type FrameScheduler, scheduleFrames } from './frame-scheduler.ts';
import { footerHints, helpSections, MODAL_HINTS, paletteEntries } from './input/hints.ts';
import { routeKey } from './input/keyboard.ts';
import { MouseRouter } from './input/mouse.ts';
import { TypeAhead } from './input/type-ahead.ts';
import type { DashboardInstance } from './instance.ts';
import type { LoadedDashboard, LoadResult } from './loading/load.ts';
import { OverlayCompositor } from './overlays/compositor.ts';
import { help } from './overlays/help.ts';
import type { Modal } from './overlays/modal.ts';
import { palette } from './overlays/palette.ts';
import { Toasts } from './overlays/toasts.ts';
import { createRewindTool } from './rewind/rewind-tool.ts';
import type { Narrator } from './screen-reader/narrator.ts';
import { ThemeSwitcher } from './theme-switcher.ts';
import { UserDashboard, type UserDashboardOptions } from './user-dashboard.ts';
import type { DashboardView } from './view/dashboard-view.ts';
import { type FooterHints, pageBounds, StatusBars } from './view/status-bars.ts';

export interface AppOptions extends UserDashboardOptions {
  readonly terminal: Terminal;
  readonly accessibility?: Accessibility;
  /** Gets each frame in place of the terminal. */
  readonly narrator?: Narrator;
  /** How long the first frame may wait for the sources, in milliseconds. */
  readonly firstFrameWait?: number;
  quit(): void;
}

/** Connects a dashboard to a terminal: routes input, performs actions, and produces frames. */
export class App implements Controls {
  readonly terminal: Terminal;
  readonly toasts: Toasts;
  readonly themes: ThemeSwitcher;
  readonly narrator: Narrator | undefined;
  tool: Tool | undefined;

  private readonly user: UserDashboard;
  private readonly frames: FrameScheduler;
  private readonly mouse: MouseRouter;
  private readonly typeAhead: TypeAhead;
  private readonly compositor = new OverlayCompositor();
  private readonly statusBars = new StatusBars();
  private readonly stopping = new AbortController();
  private readonly modals: Modal[] = [];
  private runningActions = 0;
  private problems: readonly Problem[] = [];
  private footer: FooterHints = { hints: [], pinned: [] };

  /** Without a dashboard, there is only the tool that the caller opens. */
  constructor(
    loaded: LoadedDashboard | undefined,
    private readonly options: AppOptions,
  ) {
    const { terminal, clock, logger, accessibility, narrator, firstFrameWait } = options;
    this.narrator = narrator;
    this.terminal = terminal;
    this.frames = scheduleFrames(terminal, clock, () => this.render());
    const { request } = this.frames;
    this.toasts = new Toasts(clock, request, !accessibility?.reducedMotion);
    this.mouse = new MouseRouter(this, request);
    this.typeAhead = new TypeAhead(clock, (event) => this.routeInput(event));
    this.user = new UserDashboard(
      { ...options, logger: narrator?.announcingAlerts(logger) ?? logger },
      this.toasts,
      (actions, trigger) => this.perform(actions, trigger, this.main),
      request,
    );
    this.themes = new ThemeSwitcher(
      terminal,
      (spec) => {
        for (const instance of new Set([this.main, this.instance])) instance.setTheme(spec);
      },
      accessibility,
    );
    if (accessibility?.reducedMotion) this.main.view.stopAnimations();
    this.main.resize(terminal.size);
    this.reload({ loaded, problems: [] });
    terminal.listen((event) => this.onTerminalEvent(event));
    if (!loaded) return;
    if (firstFrameWait) {
      // Some sources need their panel's width, and they start before the first frame.
      this.view.update(this.bounds);
      this.frames.wait(firstFrameWait, () => this.main.data.isSettled);
    } else this.render();
  }

  private get main(): DashboardInstance {
    return this.user.instance;
  }

  get instance(): DashboardInstance {
    return this.tool?.instance ?? this.main;
  }

  get view(): DashboardView {
    return this.instance.view;
  }

  /** Whether a source, a widget or an action is in the middle of work that will end by itself. */
  get isBusy(): boolean {
    const { data, view } = this.instance;
    const isActing = this.runningActions > 0 && this.modals.length === 0;
    return isActing || view.hasPendingTasks || data.sources.some(({ isReading }) => isReading);
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  reload({ loaded, problems }: Pick<LoadResult, 'loaded' | 'problems'>): void {
    this.problems = problems.filter(({ severity }) => severity === 'error');
    this.frames.request();
    for (const problem of this.problems)
      this.main.data.logger('error', 'config', formatProblem(problem));
    if (!loaded) return;
    // Leave rewind, so that the edit shows: its history belongs to the old layout.
    if (this.tool?.isPast) this.closeTool();
    this.themes.setOwn(loaded.dashboard.theme, loaded.dashboard.lightTheme);
    this.user.apply(loaded);
  }

  requestFrame(): void {
    this.frames.request();
  }

  async perform(
    actions: Actions | undefined,
    trigger: Trigger,
    instance = this.instance,
  ): Promise<void> {
    if (!actions) return;
    if (instance !== this.main && this.tool?.isPast) {
      if (!trigger.isChange)
        this.toasts.show('Actions are off while the past is showing', 'warning', 2000);
      return;
    }
    this.runningActions++;
    await perform(actions, trigger, instance, this);
    this.runningActions--;
    if (!trigger.isUnattended) this.afterInput();
  }

  holdInput(): () => void {
    return this.typeAhead.hold();
  }

  showModal(modal: Modal): void {
    this.modals.push(modal);
    this.frames.request();
  }

  showHelp(): void {
    this.showModal(help(helpSections(this)));
  }

  showPalette(): void {
    this.showModal(palette(paletteEntries(this)));
  }

  inspect(): void {
    void import('./tools/inspector.ts').then(async ({ openInspector }) => {
      this.openTool(await openInspector(this.main.data, this.frames));
    });
  }

  editTheme(): void {
    void import('./tools/theme-editor/open.ts').then(({ editCurrentTheme: editShownTheme }) =>
      editShownTheme(this),
    );
  }

  pause(steps: number): void {
    const { loaded, timeline } = this.user;
    if (!loaded) return;
    if (this.tool?.isPast) this.closeTool();
    const tool = createRewindTool(this.main, loaded, timeline, this.frames.request);
    this.openTool(tool);
    if (steps !== 0) tool.step(steps);
  }

  openTool(tool: Tool): void {
    this.tool?.close();
    this.tool = tool;
    tool.instance.setTheme(this.main.view.theme.spec);
    tool.instance.resize(this.terminal.size);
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
    this.toasts.stop();
    this.typeAhead.stop();
    this.tool?.close();
    return this.user.stop();
  }

  /** Produces one frame. */
  render(): void {
    this.update();
    this.draw();
  }

  private get bounds(): Rect {
    return pageBounds(this.view, true, this.tool?.bar !== undefined);
  }

  /** Brings focus, layout and widgets up to date with the events and samples since the last frame. */
  private update(): void {
    this.tool?.update?.();
    const { view, bounds } = this;
    const [modal] = this.modals;
    view.update(bounds);
    view.updateWidgets();
    modal?.update?.({ width: bounds.width, height: bounds.y + bounds.height }, view.theme);
    this.footer = modal?.hints ? { hints: [], pinned: modal.hints } : footerHints(this);
    // The hints come from the widgets, and a `help` widget in turn shows the hints.
    if (view.keyHints.set([...this.footer.hints, ...this.footer.pinned])) {
      view.update(bounds);
      view.updateWidgets();
    }
  }

  private draw(): void {
    const { view, bounds, tool, toasts, problems } = this;
    const [modal] = this.modals;
    const page = view.draw();
    const scene = { view, toasts, problems, modal, tooltip: this.mouse.tooltip };
    if (this.narrator) {
      this.narrator.announceFrame({ ...scene, tool });
      return;
    }
    this.statusBars.draw(
      view,
      bounds,
      modal && !modal.hints ? MODAL_HINTS : this.footer,
      tool?.bar,
    );
    const frame = this.compositor.compose(page, bounds, scene);
    if (this.options.accessibility?.reducedMotion) frame.stopBlinking();
    this.terminal.draw(frame);
  }

  private onTerminalEvent(event: TerminalEvent): void {
    if (event.type === 'drain') this.frames.resume();
    else if (event.type === 'resize') this.instance.resize(this.terminal.size);
    else if (event.type === 'scheme') this.themes.update();
    else if (event.type === 'hangup' || (event.type === 'key' && event.key === 'ctrl+c'))
      this.quit();
    else if (this.narrator?.handleInput(event)) this.requestFrame();
    else this.typeAhead.push(event);
  }

  private routeInput(event: InputEvent): void {
    // Keys can come faster than frames, and each must find the focus and layout that the last one left.
    this.tool?.update?.();
    const { view, bounds } = this;
    view.update(bounds);
    const [modal] = this.modals;
    const isOnBar =
      event.type === 'mouse' && event.button === 'left' && event.y === bounds.y + bounds.height;
    if (modal) modal.handle(event, () => this.modals.shift());
    else if (isOnBar && this.tool?.bar) this.tool.bar.click(event.x, bounds.width);
    else if (event.type === 'mouse' || event.type === 'wheel') this.mouse.route(event);
    else {
      this.mouse.hideTooltip();
      routeKey(event, this);
    }
    // A mouse move requests its own frame, and only where it changes something.
    if (event.type !== 'mouse' || event.action !== 'move') this.afterInput();
  }

  private afterInput(): void {
    this.frames.request();
    this.user.noteActivity();
  }
}
