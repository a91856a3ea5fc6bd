import { headline, type Problem } from '../config/problem.ts';
import { watchPath } from '../config/watch.ts';
import { Area } from '../screen/area.ts';
import { CellBuffer } from '../screen/buffer.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect } from '../screen/rect.ts';
import { toPlainText } from '../screen/text.ts';
import type { Clock } from '../sources/clock.ts';
import type { Terminal, TerminalEvent } from '../terminal/terminal.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import { Board } from './board.ts';
import { type Controls, commandsFor, hintsOf } from './commands.ts';
import { type Frames, scheduleFrames } from './frames.ts';
import { dispatch } from './input.ts';
import type { Journal } from './journal.ts';
import type { Loaded, LoadResult } from './loading/load.ts';
import { aboveFooter, drawFooter } from './overlays/footer.ts';
import { drawHelp } from './overlays/help.ts';
import { drawProblems } from './overlays/problem-box.ts';
import { baseStyle } from './panels/paint.ts';
import { nextTheme, themeToShow } from './themes.ts';
import type { Tool } from './tools/tool.ts';

/** A board on a terminal: it takes the input, and adds the footer, the help and reload's errors. */
export class Runner implements Controls {
  tool: Tool | undefined;
  private readonly main: Board;
  private readonly frames: Frames;
  private problems: readonly Problem[] = [];
  private chosenTheme?: string;
  /** How far the help is scrolled; undefined while it is closed. */
  private helpScroll?: number;
  /** The board's picture with popups over it, while there are any. */
  private covered?: CellBuffer;

  constructor(
    private readonly terminal: Terminal,
    clock: Clock,
    journal: Journal,
    loaded: Loaded,
    readonly quit: () => void,
  ) {
    this.frames = scheduleFrames(terminal, clock, () => this.draw());
    this.main = new Board({ clock, journal, watch: watchPath, onChange: this.frames.request });
    this.main.resize(terminal.size);
    this.reload({ loaded, problems: [] });
    terminal.listen((event) => this.receive(event));
    this.draw();
  }

  reload({ loaded, problems }: Pick<LoadResult, 'loaded' | 'problems'>): void {
    this.problems = problems.filter(({ severity }) => severity === 'error');
    this.frames.request();
    for (const problem of this.problems) this.main.journal('error', 'config', headline(problem));
    if (!loaded) return;
    this.main.journal('info', 'config', this.main.dashboard ? 'reloaded' : 'loaded');
    const { theme } = loaded.dashboard;
    // An edit to the theme has to show, whichever one the user had stepped to.
    const isEdited = JSON.stringify(theme) !== JSON.stringify(this.main.dashboard?.theme);
    if (isEdited) this.chosenTheme = undefined;
    this.showTheme(theme);
    this.main.apply(loaded);
  }

  get board(): Board {
    return this.tool?.board ?? this.main;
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

  private openTool(tool: Tool): void {
    this.tool?.close();
    this.tool = tool;
    tool.board.setTheme(this.main.theme.spec);
    tool.board.resize(this.terminal.size);
  }

  private showTheme(own: ThemeSpec): void {
    const spec = themeToShow(own, this.chosenTheme, this.terminal.depth);
    for (const board of new Set([this.main, this.board])) board.setTheme(spec);
  }

  suspend(): void {
    this.terminal.suspend();
  }

  showHelp(): void {
    this.helpScroll = 0;
  }

  nextTheme(): void {
    const own = this.main.dashboard?.theme;
    if (!own) return;
    this.chosenTheme = nextTheme(own, this.chosenTheme);
    this.showTheme(own);
  }

  stop(): Promise<void> {
    this.frames.stop();
    this.tool?.close();
    this.main.journal('info', 'runner', 'stopping');
    return this.main.stop();
  }

  private get body(): Rect {
    return aboveFooter(this.board.canvas.buffer, true);
  }

  private receive(event: TerminalEvent): void {
    if (event.type === 'drain') this.frames.resume();
    else if (event.type === 'scheme') this.frames.request();
    else if (event.type === 'resize') this.board.resize(this.terminal.size);
    else if (event.type === 'hangup' || (event.type === 'key' && event.key === 'ctrl+c'))
      this.quit();
    else {
      // Keys can come faster than frames, and each must meet what the one before it left.
      this.board.layOut(this.body);
      if (this.helpScroll === undefined) dispatch(event, this);
      else this.helpScroll = scrollHelp(this.helpScroll, event);
      this.frames.request();
    }
  }

  private draw(): void {
    const { board, body } = this;
    const { theme, focused } = board;
    const picture = board.render(body);
    const commands = commandsFor(this);
    const own = focused?.ask((widget, context) => widget.hints?.(context)) ?? [];
    const isTyping = focused?.ask((widget, context) => widget.isTyping?.(context)) === true;
    const footerHints = (isPinned: boolean) =>
      hintsOf(
        commands.filter((command) => !isTyping && Boolean(command.isPinned) === isPinned),
        'word',
      );
    const footer = Area.of(picture, baseStyle(theme)).row(body.height);
    drawFooter(footer, theme, board.title, [...own, ...footerHints(false)], footerHints(true));

    if (this.helpScroll === undefined && this.problems.length === 0) {
      if (this.covered) picture.damageAll();
      this.covered = undefined;
      this.terminal.draw(picture);
      return;
    }
    const fits = this.covered?.width === picture.width && this.covered.height === picture.height;
    const covered = (fits && this.covered) || new CellBuffer(picture.width, picture.height);
    this.covered = covered;
    covered.copyFrom(picture);
    const screen = Area.of(covered, baseStyle(theme)).sub(body);
    if (this.problems.length > 0) drawProblems(screen, theme, this.problems);
    if (this.helpScroll !== undefined) {
      const sections = [
        { title: toPlainText(focused?.look.frame.title) || 'This panel', hints: own },
        { title: 'Dashboard', hints: hintsOf(commands, 'label') },
      ];
      this.helpScroll = drawHelp(screen, theme, sections, this.helpScroll);
    }
    this.terminal.draw(covered);
  }
}

/** Up and down scroll the help. Any other key, or a click, closes it. */
function scrollHelp(scroll: number, event: InputEvent): number | undefined {
  const way =
    event.type === 'wheel' ? event.direction : event.type === 'key' ? event.key : undefined;
  if (way === 'up' || way === 'down') return scroll + (way === 'up' ? -1 : 1);
  return event.type === 'key' || (event.type === 'mouse' && event.action === 'press')
    ? undefined
    : scroll;
}
