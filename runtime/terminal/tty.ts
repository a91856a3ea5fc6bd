import { isatty } from 'node:tty';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { detectDepth } from './depth.ts';
import { Desktop } from './desktop.ts';
import { isInBackground, openDevice, replaceIfHungUp } from './device.ts';
import { FrameDiff } from './diff.ts';
import { type Input, openInput } from './input.ts';
import { lend } from './loan.ts';
import { Output } from './output.ts';
import { guessScheme } from './scheme.ts';
import * as send from './sequences.ts';
import { resetMode, setMode } from './sequences.ts';
import type { PointerShape, Terminal, TerminalEvent } from './terminal.ts';

const REPORTS = [
  send.MOUSE_CLICKS,
  send.MOUSE_DRAGS,
  send.MOUSE_MOVES,
  send.MOUSE_SGR,
  send.BRACKETED_PASTE,
];
const START_REPORTS = REPORTS.map(setMode).join('');
const STOP_REPORTS = REPORTS.toReversed().map(resetMode).join('');

// Without autowrap, writing the last cell cannot scroll the screen.
const TAKE_SCREEN =
  setMode(send.ALTERNATE_SCREEN) + resetMode(send.CURSOR_SHOWN) + resetMode(send.AUTOWRAP);
const RETURN_SCREEN =
  send.RESET_STYLE +
  setMode(send.AUTOWRAP) +
  resetMode(send.ALTERNATE_SCREEN) +
  setMode(send.CURSOR_SHOWN);

/** In milliseconds. In the background nobody waits, and taking the terminal only stops us again. */
const RESUME_DELAY = 20;
const BACKGROUND_DELAY = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Takes over the process's own terminal, until `close` or the process's exit. */
export function openTerminal(): Terminal {
  return new Tty();
}

class Tty implements Terminal {
  readonly depth = detectDepth(process.env, isatty(1));
  readonly scheme = guessScheme(process.env);
  private readonly desktop = new Desktop(() => ({
    name: process.env.TERM_PROGRAM ?? process.env.TERM ?? '',
    isInTmux: Boolean(process.env.TMUX),
  }));
  private readonly diff = new FrameDiff(this.depth);
  private readonly listeners: ((event: TerminalEvent) => void)[] = [];
  private readonly output = new Output((isatty(1) ? openDevice(1) : undefined) ?? 1, (type) =>
    type === 'hangup' ? this.hangUp() : this.emit({ type }),
  );
  private readonly standardTtys = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  /** Keeps the process alive even when there are no keys to wait for. */
  private readonly hold = setInterval(() => {}, LONGEST_TIMER);
  private readonly handlers = Object.entries({
    exit: () => this.close(),
    SIGTSTP: () => this.suspend(),
    SIGCONT: () => this.resumeSoon(),
    SIGWINCH: () => this.repaint(),
  });
  private state: 'taken' | 'lent' | 'handed-over' | 'closed' = 'lent';
  private input: Input | undefined;
  private isGone = false;
  private resuming: NodeJS.Timeout | undefined;

  constructor() {
    // First, so that Node's own SIGWINCH handler has read the new size before ours runs.
    process.stdout.on('error', () => this.hangUp());
    for (const [name, handler] of this.handlers) process.on(name, handler);
    this.take();
  }

  get size(): Size {
    // A serial line, or a container that has just started, reports no size.
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  get busy(): boolean {
    return this.output.busy;
  }

  listen(listener: (event: TerminalEvent) => void): void {
    this.listeners.push(listener);
  }

  draw(frame: CellBuffer): void {
    if (this.state === 'taken' && !this.busy) this.output.write(this.diff.next(frame));
  }

  copy(text: string): void {
    this.send(this.desktop.copy(text));
  }

  notify(title: string, body: string): void {
    this.send(this.desktop.notify(title, body));
  }

  bell(): void {
    this.send(send.BELL);
  }

  setPointer(shape: PointerShape): void {
    this.send(this.desktop.setPointer(shape));
  }

  async handOver<T>(task: (stdio: [number, number, number]) => Promise<T>): Promise<T> {
    if (this.state === 'closed' || this.state === 'handed-over') {
      throw new Error('another program has the terminal');
    }
    clearTimeout(this.resuming);
    this.giveBack();
    this.state = 'handed-over';
    return lend(task, () => {
      if (this.state === 'closed') return;
      process.kill(process.pid, 'SIGWINCH');
      this.take();
      this.repaint();
    });
  }

  private send(text: string): void {
    if (this.state === 'taken') this.output.write(text);
  }

  suspend(): void {
    if (this.state !== 'taken' || process.platform === 'win32') return;
    this.giveBack();
    const handlers = process.listeners('SIGTSTP');
    process.removeAllListeners('SIGTSTP');
    // The whole group, as the tty would: under `npm start` it is npm that the shell waits for.
    process.kill(0, 'SIGTSTP');
    // We get here on resuming, or at once if there is no shell to stop for, and so no SIGCONT.
    for (const handler of handlers) process.on('SIGTSTP', handler);
    this.resumeSoon();
  }

  close(): void {
    if (this.state === 'closed') return;
    this.giveBack();
    this.state = 'closed';
    clearInterval(this.hold);
    clearTimeout(this.resuming);
    for (const [name, handler] of this.handlers) process.off(name, handler);
    for (const descriptor of this.standardTtys) replaceIfHungUp(descriptor);
  }

  private take(): void {
    // Raw mode first: in the background it stops us, before we have drawn over the shell.
    this.input?.reclaim();
    this.input ??= openInput(
      (event) => this.emit(event),
      () => this.hangUp(),
    );
    this.state = 'taken';
    this.output.write(TAKE_SCREEN + (this.input ? START_REPORTS : ''));
  }

  private giveBack(): void {
    if (this.state !== 'taken') return;
    this.state = 'lent';
    const { input, output } = this;
    // The reply comes after the last mouse report. It is asked for only when one may be on its way,
    // as a reply that came too late would itself reach the shell.
    const awaitsReply = input?.isMouseActive ?? false;
    output.write(
      this.desktop.restorePointer() +
        STOP_REPORTS +
        RETURN_SCREEN +
        (awaitsReply ? send.ASK_ATTRIBUTES : ''),
    );
    output.finish();
    input?.discard(awaitsReply);
    input?.close();
    this.input = undefined;
  }

  /** Lets waiting signals in first: `kill %1` wakes a stopped job only so that it can exit. */
  private resumeSoon(): void {
    if (this.state === 'handed-over') return;
    // A stopped job is not told of a resize, and this makes Node read the size again.
    process.kill(process.pid, 'SIGWINCH');
    clearTimeout(this.resuming);
    const resume = (): void => {
      this.take();
      this.repaint();
    };
    this.resuming = setTimeout(resume, isInBackground() ? BACKGROUND_DELAY : RESUME_DELAY);
  }

  private repaint(): void {
    this.diff.forget();
    if (this.state === 'taken') this.emit({ type: 'resize' });
  }

  private hangUp(): void {
    if (this.isGone) return;
    this.isGone = true;
    // Later, as a write may have found it out in the middle of a frame.
    process.nextTick(() => this.emit({ type: 'hangup' }));
  }

  private emit(event: TerminalEvent): void {
    if (this.state === 'closed') return;
    for (const listener of this.listeners) listener(event);
  }
}
