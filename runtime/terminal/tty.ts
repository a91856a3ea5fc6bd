import { isatty } from 'node:tty';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { detectDepth } from './color-depth.ts';
import { Desktop } from './desktop.ts';
import { canBeResumed, isInBackground, openDevice, replaceIfHungUp } from './device.ts';
import { chooseProtocol, encodingKey } from './graphics/protocol.ts';
import { runHandoff } from './handoff.ts';
import type { Reply } from './input/replies.ts';
import { InputRouter } from './input-router.ts';
import { FrameDiff } from './output/frame-diff.ts';
import { Writer } from './output/writer.ts';
import { CapabilityProbe } from './queries/capability-probe.ts';
import { FULL_SCREEN, InlineRegion, LINE_OUTPUT, type Region } from './region.ts';
import { BELL } from './sequences.ts';
import { stopProcess } from './signals.ts';
import { rereadSize, terminalSize } from './size.ts';
import type { Features, PointerShape, Scheme, Terminal, TerminalEvent } from './terminal.ts';

/**
 * Delays before acquiring the terminal after SIGCONT. In the background there is no hurry, as
 * acquiring it only stops the process again.
 */
const RESUME_DELAY_MS = 20;
const BACKGROUND_DELAY_MS = 500;
const MAX_TIMER_MS = 2 ** 31 - 1;

const MAX_QUEUED_LINES = 50;

/** Takes over the process's own terminal, until `close` or the process's exit. */
export function openTerminal(inlineRows?: number): Tty {
  return new Tty(inlineRows === undefined ? FULL_SCREEN : new InlineRegion(inlineRows));
}

/** Takes over only the keyboard. Output is plain lines, written with `printLines`. */
export function openLineTerminal(): Tty {
  return new Tty(LINE_OUTPUT);
}

class Tty implements Terminal {
  readonly probe = new CapabilityProbe(process.env, () => this.applyFeatures());
  depth = detectDepth(process.env, isatty(1));
  features: Features = this.probe.features;
  scheme: Scheme | undefined = this.probe.scheme;
  private readonly diff: FrameDiff;
  private readonly router: InputRouter;
  private readonly desktop = new Desktop(() => this.features);
  private readonly listeners: ((event: TerminalEvent) => void)[] = [];
  private readonly writer = new Writer((isatty(1) ? openDevice(1) : undefined) ?? 1, (type) =>
    type === 'hangup' ? this.hangUp() : this.emit({ type }),
  );
  private readonly standardTtys = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  /** Keeps the process alive even when there are no keys to wait for. */
  private readonly keepAlive = setInterval(() => {}, MAX_TIMER_MS);
  private readonly handlers = Object.entries({
    exit: () => this.close(),
    SIGTSTP: () => this.suspend(),
    SIGCONT: () => this.resumeSoon(),
    SIGWINCH: () => this.resize(undefined),
  });
  private state: 'active' | 'suspended' | 'handed-over' | 'closed' = 'suspended';
  /** The size that the terminal reported in band, while it is newer than the kernel's. */
  private reportedSize: Size | undefined;
  private queuedLines: readonly string[] = [];
  private isHungUp = false;
  private loadingGraphics: Promise<void> | undefined;
  private resumeTimer: NodeJS.Timeout | undefined;

  constructor(private readonly region: Region) {
    this.diff = new FrameDiff(this.depth, this.features, region.isInline);
    this.router = new InputRouter({
      probe: this.probe,
      region,
      size: () => this.fullSize,
      write: (text) => this.send(text),
      resetStyle: () => this.diff.resetStyle(),
      onInput: (event) => this.emit(event),
      onReply: (reply) => this.handleReply(reply),
      onHangUp: () => this.hangUp(),
    });
    // Touch `process.stdout` first, so that Node's SIGWINCH handler reads the new size before ours
    // runs.
    process.stdout.on('error', () => this.hangUp());
    for (const [name, handler] of this.handlers) process.on(name, handler);
    this.acquire();
  }

  get size(): Size {
    return this.region.size(this.fullSize);
  }

  get fullSize(): Size {
    return terminalSize(this.reportedSize);
  }

  get busy(): boolean {
    return this.writer.busy;
  }

  listen(listener: (event: TerminalEvent) => void): void {
    this.listeners.push(listener);
  }

  draw(frame: CellBuffer): void {
    if (this.state !== 'active' || this.busy) return;
    if (frame.pictures.length > 0 && chooseProtocol(this.features)) {
      this.loadingGraphics ??= this.loadGraphics();
    }
    this.writer.write(this.diff.render(frame));
  }

  /** Prints lines. While another program has the terminal, the latest are queued. */
  printLines(lines: readonly string[]): void {
    const all = [...this.queuedLines, ...lines];
    this.queuedLines = this.state === 'active' ? [] : all.slice(-MAX_QUEUED_LINES);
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
    if (this.state === 'active') this.send(this.desktop.setPointer(shape));
  }

  async handOver<T>(task: (stdio: [number, number, number]) => Promise<T>): Promise<T> {
    if (this.state === 'closed') throw new Error('the terminal is closed');
    if (this.state === 'handed-over') throw new Error('another program has the terminal');
    clearTimeout(this.resumeTimer);
    this.release('handed-over');
    return runHandoff(task, () => {
      if (this.state === 'closed') return;
      rereadSize();
      this.acquire();
    });
  }

  suspend(): void {
    if (this.state !== 'active' || !canBeResumed()) return;
    this.release('suspended');
    // Stop the whole group, as the tty would: under `npm start` the shell is waiting for npm.
    stopProcess(0);
    this.resumeSoon();
  }

  close(): void {
    if (this.state === 'closed') return;
    this.release('closed');
    clearInterval(this.keepAlive);
    clearTimeout(this.resumeTimer);
    for (const [name, handler] of this.handlers) process.off(name, handler);
    for (const descriptor of this.standardTtys) replaceIfHungUp(descriptor);
  }

  private send(text: string): void {
    if (this.state === 'active') this.writer.write(text);
  }

  private async loadGraphics(): Promise<void> {
    const { PictureRenderer } = await import('./graphics/picture-renderer.ts');
    const redraw = (): void => this.emit({ type: 'resize' });
    this.diff.graphics = new PictureRenderer(() => this.features, redraw);
    redraw();
  }

  private acquire(): void {
    // Raw mode first: in the background it stops the process before anything is drawn over the
    // shell.
    const canRead = this.router.start();
    this.state = 'active';
    const setup = canRead ? this.router.setupSequence() : '';
    // Clearing also erases any queries that the terminal printed as text.
    const clear = this.region === LINE_OUTPUT ? '' : this.diff.clear();
    this.send(this.region.enter(this.fullSize) + setup + clear);
    if (this.queuedLines.length > 0) this.printLines([]);
    this.emit({ type: 'resize' });
  }

  private release(next: 'suspended' | 'handed-over' | 'closed'): void {
    const wasActive = this.state === 'active';
    this.state = next;
    if (!wasActive) return;
    this.reportedSize = undefined;
    const keptRows = next === 'closed' ? this.diff.shownRows : 0;
    this.writer.write(this.diff.removePictures(keptRows > 0));
    this.router.stop(next === 'handed-over' ? 'program' : 'shell', (stop, fence) => {
      this.writer.write(this.desktop.restorePointer() + stop + this.region.leave(keptRows) + fence);
      return this.writer.flushSync();
    });
  }

  /**
   * The delay lets pending signals run first: `kill %1` wakes a stopped job only so that it can
   * exit.
   */
  private resumeSoon(): void {
    if (this.state === 'handed-over') return;
    rereadSize();
    clearTimeout(this.resumeTimer);
    const delay = isInBackground() ? BACKGROUND_DELAY_MS : RESUME_DELAY_MS;
    this.resumeTimer = setTimeout(() => this.acquire(), delay);
  }

  private handleReply(reply: Reply): void {
    const { width, height } = this.fullSize;
    if (reply.kind === 'size' && (reply.size.width !== width || reply.size.height !== height)) {
      this.resize(reply.size);
    }
    this.applyFeatures();
  }

  /** Applies the probe's latest results, and notifies the app if they could change a frame. */
  private applyFeatures(): void {
    const key = encodingKey(this.features);
    this.features = this.probe.features;
    this.depth = detectDepth(process.env, isatty(1), this.features.trueColor);
    const isStale = this.diff.configure(this.depth, this.features);
    if (isStale || encodingKey(this.features) !== key) this.emit({ type: 'resize' });
    if (this.scheme === this.probe.scheme) return;
    this.scheme = this.probe.scheme;
    this.emit({ type: 'scheme' });
  }

  private resize(reported: Size | undefined): void {
    this.reportedSize = reported;
    if (this.state !== 'active') return;
    this.diff.invalidate();
    this.send(this.region.resize(this.fullSize) + this.router.resizeQueries());
    this.emit({ type: 'resize' });
  }

  private hangUp(): void {
    if (this.isHungUp) return;
    this.isHungUp = true;
    // Deferred, as a write may detect the hang-up in the middle of a frame.
    process.nextTick(() => this.emit({ type: 'hangup' }));
  }

  private emit(event: TerminalEvent): void {
    if (this.state === 'closed') return;
    for (const listener of this.listeners) listener(event);
  }
}
