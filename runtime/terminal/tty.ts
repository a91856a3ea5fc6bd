import { isatty } from 'node:tty';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { Conversation } from './conversation.ts';
import { detectDepth } from './depth.ts';
import { Desktop } from './desktop.ts';
import { canBeResumed, isInBackground, openDevice, replaceIfHungUp } from './device.ts';
import { meansOf, protocolOf } from './graphics/protocol.ts';
import { lend } from './loan.ts';
import { FrameDiff } from './output/diff.ts';
import { Writer } from './output/writer.ts';
import { Inquiry } from './queries/inquiry.ts';
import type { Reply } from './queries/replies.ts';
import { FULL_SCREEN, Inline, LINES, type Region } from './region.ts';
import { BELL } from './sequences.ts';
import { stop } from './signals.ts';
import { rereadSize, terminalSize } from './size.ts';
import type { Features, PointerShape, Scheme, Terminal, TerminalEvent } from './terminal.ts';

/** In milliseconds. In the background nobody waits, and taking the terminal only stops us again. */
const RESUME_DELAY = 20;
const BACKGROUND_DELAY = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

const MOST_UNSAID = 50;

/** Takes over the process's own terminal, until `close` or the process's exit. */
export function openTerminal(inlineRows?: number): Tty {
  return new Tty(inlineRows === undefined ? FULL_SCREEN : new Inline(inlineRows));
}

/** Takes only its keys, for `say` to print lines on. */
export function openLines(): Tty {
  return new Tty(LINES);
}

class Tty implements Terminal {
  readonly inquiry = new Inquiry(process.env, () => this.adapt());
  depth = detectDepth(process.env, isatty(1));
  features: Features = this.inquiry.features;
  scheme: Scheme | undefined = this.inquiry.scheme;
  private readonly diff: FrameDiff;
  private readonly conversation: Conversation;
  private readonly desktop = new Desktop(() => this.features);
  private readonly listeners: ((event: TerminalEvent) => void)[] = [];
  private readonly writer = new Writer((isatty(1) ? openDevice(1) : undefined) ?? 1, (type) =>
    type === 'hangup' ? this.hangUp() : this.emit({ type }),
  );
  private readonly standardTtys = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  /** Keeps the process alive even when there are no keys to wait for. */
  private readonly hold = setInterval(() => {}, LONGEST_TIMER);
  private readonly handlers = Object.entries({
    exit: () => this.close(),
    SIGTSTP: () => this.suspend(),
    SIGCONT: () => this.resumeSoon(),
    SIGWINCH: () => this.resize(undefined),
  });
  private state: 'taken' | 'suspended' | 'handed-over' | 'closed' = 'suspended';
  /** The terminal's own word, while it is newer than the kernel's. */
  private reportedSize: Size | undefined;
  private unsaid: readonly string[] = [];
  private isGone = false;
  private loadingGraphics: Promise<void> | undefined;
  private resuming: NodeJS.Timeout | undefined;

  constructor(private readonly region: Region) {
    this.diff = new FrameDiff(this.depth, this.features, region.isInline);
    this.conversation = new Conversation({
      inquiry: this.inquiry,
      region,
      size: () => this.wholeSize,
      write: (text) => this.send(text),
      liftPen: () => this.diff.liftPen(),
      onInput: (event) => this.emit(event),
      onReply: (reply) => this.hear(reply),
      onGone: () => this.hangUp(),
    });
    // First, so that Node's own SIGWINCH handler has read the new size before ours runs.
    process.stdout.on('error', () => this.hangUp());
    for (const [name, handler] of this.handlers) process.on(name, handler);
    this.take();
  }

  get size(): Size {
    return this.region.size(this.wholeSize);
  }

  get wholeSize(): Size {
    return terminalSize(this.reportedSize);
  }

  get busy(): boolean {
    return this.writer.busy;
  }

  listen(listener: (event: TerminalEvent) => void): void {
    this.listeners.push(listener);
  }

  draw(frame: CellBuffer): void {
    if (this.state !== 'taken' || this.busy) return;
    if (frame.pictures.length > 0 && protocolOf(this.features)) {
      this.loadingGraphics ??= this.loadGraphics();
    }
    this.writer.write(this.diff.next(frame));
  }

  /** While another program has the terminal, the latest lines wait. */
  say(lines: readonly string[]): void {
    const all = [...this.unsaid, ...lines];
    this.unsaid = this.state === 'taken' ? [] : all.slice(-MOST_UNSAID);
    this.send(all.map((line) => `${line}\n`).join(''));
  }

  copy(text: string): void {
    this.send(this.desktop.copy(text));
  }

  notify(title: string, body: string): void {
    this.send(this.desktop.notify(title, body));
  }

  bell(): void {
    this.send(BELL);
  }

  setPointer(shape: PointerShape): void {
    if (this.state === 'taken') this.send(this.desktop.setPointer(shape));
  }

  async handOver<T>(task: (stdio: [number, number, number]) => Promise<T>): Promise<T> {
    if (this.state === 'closed') throw new Error('the terminal is closed');
    if (this.state === 'handed-over') throw new Error('another program has the terminal');
    clearTimeout(this.resuming);
    this.giveBack('handed-over');
    return lend(task, () => {
      if (this.state === 'closed') return;
      rereadSize();
      this.take();
    });
  }

  suspend(): void {
    if (this.state !== 'taken' || !canBeResumed()) return;
    this.giveBack('suspended');
    // The whole group, as the tty would: under `npm start` it is npm that the shell waits for.
    stop(0);
    this.resumeSoon();
  }

  close(): void {
    if (this.state === 'closed') return;
    this.giveBack('closed');
    clearInterval(this.hold);
    clearTimeout(this.resuming);
    for (const [name, handler] of this.handlers) process.off(name, handler);
    for (const descriptor of this.standardTtys) replaceIfHungUp(descriptor);
  }

  private send(text: string): void {
    if (this.state === 'taken') this.writer.write(text);
  }

  private async loadGraphics(): Promise<void> {
    const { Graphics } = await import('./graphics/graphics.ts');
    const redraw = (): void => this.emit({ type: 'resize' });
    this.diff.graphics = new Graphics(() => this.features, redraw);
    redraw();
  }

  private take(): void {
    // Raw mode first: in the background it stops us, before we have drawn over the shell.
    const canRead = this.conversation.begin();
    this.state = 'taken';
    const greeting = canRead ? this.conversation.greeting() : '';
    // The clearing takes with it whatever a terminal printed of the queries.
    const clear = this.region === LINES ? '' : this.diff.clear();
    this.send(this.region.enter(this.wholeSize) + greeting + clear);
    if (this.unsaid.length > 0) this.say([]);
    this.emit({ type: 'resize' });
  }

  private giveBack(next: 'suspended' | 'handed-over' | 'closed'): void {
    const wasTaken = this.state === 'taken';
    this.state = next;
    if (!wasTaken) return;
    this.reportedSize = undefined;
    const keeps = next === 'closed' ? this.diff.shownRows : 0;
    this.writer.write(this.diff.removePictures(keeps > 0));
    this.conversation.end(next === 'handed-over' ? 'program' : 'shell', (stop, fence) => {
      this.writer.write(this.desktop.restorePointer() + stop + this.region.leave(keeps) + fence);
      return this.writer.finish();
    });
  }

  /** Lets waiting signals in first: `kill %1` wakes a stopped job only so that it can exit. */
  private resumeSoon(): void {
    if (this.state === 'handed-over') return;
    rereadSize();
    clearTimeout(this.resuming);
    const delay = isInBackground() ? BACKGROUND_DELAY : RESUME_DELAY;
    this.resuming = setTimeout(() => this.take(), delay);
  }

  private hear(reply: Reply): void {
    const { width, height } = this.wholeSize;
    if (reply.kind === 'size' && (reply.size.width !== width || reply.size.height !== height)) {
      this.resize(reply.size);
    }
    this.adapt();
  }

  /** Takes up what the inquiry has found, and tells the app if that could change a frame. */
  private adapt(): void {
    const means = meansOf(this.features);
    this.features = this.inquiry.features;
    this.depth = detectDepth(process.env, isatty(1), this.features.trueColor);
    const isStale = this.diff.adopt(this.depth, this.features);
    if (isStale || meansOf(this.features) !== means) this.emit({ type: 'resize' });
    if (this.scheme === this.inquiry.scheme) return;
    this.scheme = this.inquiry.scheme;
    this.emit({ type: 'scheme' });
  }

  private resize(reported: Size | undefined): void {
    this.reportedSize = reported;
    if (this.state !== 'taken') return;
    this.diff.forget();
    this.send(this.region.refit(this.wholeSize) + this.conversation.askAfterResize());
    this.emit({ type: 'resize' });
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
