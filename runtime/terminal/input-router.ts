import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';
import { POINTER_LEAVE } from './input/mouse.ts';
import { openReader, type Reader } from './input/reader.ts';
import type { Reply } from './input/replies.ts';
import { ModeTracker } from './modes.ts';
import type { CapabilityProbe } from './queries/capability-probe.ts';
import { LINE_OUTPUT, type Region } from './region.ts';
import * as seq from './sequences.ts';

/** The parts of the terminal that the router uses, and its callbacks. */
export interface InputRouterOptions {
  readonly probe: CapabilityProbe;
  readonly region: Region;
  /** The size of the whole terminal, not only of the region. */
  size(): Size;
  write(text: string): void;
  /** Returns the sequence that resets the style, to be sent before a query that changes it. */
  resetStyle(): string;
  onInput(event: InputEvent): void;
  onReply(reply: Reply): void;
  onHangUp(): void;
}

/**
 * Reads the terminal, and routes input events to the app and query replies to the capability probe.
 */
export class InputRouter {
  private readonly modes = new ModeTracker();
  private reader: Reader | undefined;
  private isStopping = false;

  constructor(private readonly options: InputRouterOptions) {}

  /** Sets raw mode, which stops a background job. Returns false if there is no terminal to read. */
  start(): boolean {
    const { probe, onInput, onHangUp } = this.options;
    this.isStopping = false;
    this.reader?.restoreRawMode();
    this.reader ??= openReader({
      route: (input) => (input.type === 'reply' ? this.handleReply(input) : this.translate(input)),
      expectsReply: () => probe.hasAnswered && probe.isWaiting,
      emit: onInput,
      onHangUp,
    });
    return this.reader !== undefined;
  }

  /**
   * Returns the modes and queries to send after entering the region. The order matters, as kitty
   * keeps a keyboard mode for each screen.
   */
  setupSequence(): string {
    // Line output needs no features, and would never erase a query that the terminal printed.
    if (this.options.region === LINE_OUTPUT) return this.modes.turnOff() + this.modes.turnOnPaste();
    return this.modes.turnOff() + this.turnOnModes() + this.options.probe.initialQueries();
  }

  resizeQueries(): string {
    const { probe, region } = this.options;
    const queries = probe.pixelQuery() + (region.isInline ? seq.QUERY_CURSOR : '');
    return queries && this.reader && probe.hasAnswered ? probe.batch(queries) : '';
  }

  /**
   * Turns the modes off, and consumes the reports already in transit. `leave` writes the sequences,
   * and returns whether it could. Keys typed ahead for a child program belong to it, so before a
   * child program this waits only when it must.
   */
  stop(next: 'shell' | 'program', leave: (stop: string, fence: string) => boolean): void {
    const { reader, options } = this;
    const { probe } = options;
    this.isStopping = true;
    // Avoid a fence if the terminal may not answer: a late reply to it would reach the shell.
    const needsFence = reader?.isMouseActive || (next === 'shell' && probe.hasAnswered);
    const isRead = leave(this.modes.turnOff(), needsFence ? probe.batch() : '');
    reader?.readWhile(() => isRead && probe.isWaiting);
    if (next === 'shell') reader?.discard();
    reader?.close();
    probe.stopWaiting();
    this.reader = undefined;
  }

  private turnOnModes(): string {
    const { probe, region } = this.options;
    return this.modes.turnOn(probe.features, region.hasOrigin);
  }

  private translate(event: InputEvent): InputEvent | undefined {
    return this.options.region.translate(event, this.options.size());
  }

  private handleReply(reply: Reply): InputEvent | undefined {
    const { probe, region, size, write, resetStyle, onReply } = this.options;
    if (reply.kind === 'cursor' && reply.orKey && !probe.expectsCursor()) return reply.orKey;
    probe.handleReply(reply, size());
    if (this.isStopping || region === LINE_OUTPUT) return undefined;
    if (reply.kind === 'cursor') region.setOrigin(reply.y);
    const followUp = probe.followUpQueries();
    // A mode may send a report as soon as it is on, so a fence follows.
    const modes = this.turnOnModes();
    write(
      (followUp && resetStyle() + followUp) +
        (modes && probe.batch(modes)) +
        probe.recheckBackground(reply),
    );
    onReply(reply);
    return reply.kind === 'focus' && !reply.hasFocus ? POINTER_LEAVE : undefined;
  }
}
