import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';
import { POINTER_LEFT } from './input/mouse.ts';
import { openReader, type Reader } from './input/reader.ts';
import { Modes } from './modes.ts';
import type { Inquiry } from './queries/inquiry.ts';
import type { Reply } from './queries/replies.ts';
import { LINES, type Region } from './region.ts';
import * as send from './sequences.ts';

/** The other parts of a terminal, as a conversation needs them. */
export interface Parties {
  readonly inquiry: Inquiry;
  readonly region: Region;
  /** Of the whole terminal. */
  size(): Size;
  write(text: string): void;
  /** What to send so that a query may reset the style. */
  liftPen(): string;
  onInput(event: InputEvent): void;
  onReply(reply: Reply): void;
  onGone(): void;
}

/** All that is read from a terminal while we have it: keys for the app, and replies for us. */
export class Conversation {
  private readonly modes = new Modes();
  private reader: Reader | undefined;
  private isEnding = false;

  constructor(private readonly parties: Parties) {}

  /** Sets raw mode, which in the background stops us. False if there is no terminal to read. */
  begin(): boolean {
    const { inquiry, onInput, onGone } = this.parties;
    this.isEnding = false;
    this.reader?.reclaim();
    this.reader ??= openReader({
      sort: (heard) => (heard.type === 'reply' ? this.hear(heard) : this.place(heard)),
      expectsReply: () => inquiry.hasAnswered && inquiry.isWaiting,
      emit: onInput,
      onGone,
    });
    return this.reader !== undefined;
  }

  /** What to send once the region is entered: kitty keeps a keyboard mode for each screen. */
  greeting(): string {
    // Lines need no feature, and nothing would clear away a query that was printed.
    if (this.parties.region === LINES) return this.modes.turnOff() + this.modes.turnOnPaste();
    return this.modes.turnOff() + this.turnOnModes() + this.parties.inquiry.open();
  }

  /** What to send after a resize. */
  askAfterResize(): string {
    const { inquiry, region } = this.parties;
    const queries = inquiry.pixelQuery() + (region.isInline ? send.ASK_CURSOR : '');
    return queries && this.reader && inquiry.hasAnswered ? inquiry.ask(queries) : '';
  }

  /**
   * Stops the reports, and reads those already on their way. `leave` sends, and tells if it could.
   * What is typed for a program that we start is its own, so for one we wait only at need.
   */
  end(next: 'shell' | 'program', leave: (stop: string, fence: string) => boolean): void {
    const { reader, parties } = this;
    const { inquiry } = parties;
    this.isEnding = true;
    // Of a terminal that may be silent we ask only at need: a late reply would itself reach the shell.
    const needsFence = reader?.isMouseActive || (next === 'shell' && inquiry.hasAnswered);
    const isRead = leave(this.modes.turnOff(), needsFence ? inquiry.ask() : '');
    reader?.readWhile(() => isRead && inquiry.isWaiting);
    if (next === 'shell') reader?.discard();
    reader?.close();
    inquiry.abandon();
    this.reader = undefined;
  }

  private turnOnModes(): string {
    const { inquiry, region } = this.parties;
    return this.modes.turnOn(inquiry.features, region.isLocated);
  }

  private place(event: InputEvent): InputEvent | undefined {
    return this.parties.region.place(event, this.parties.size());
  }

  private hear(reply: Reply): InputEvent | undefined {
    const { inquiry, region, size, write, liftPen, onReply } = this.parties;
    if (reply.kind === 'cursor' && reply.orKey && !inquiry.expectsCursor()) return reply.orKey;
    inquiry.hear(reply, size());
    if (this.isEnding || region === LINES) return undefined;
    if (reply.kind === 'cursor') region.locate(reply.y);
    const followUp = inquiry.followUp();
    // A mode may report as soon as it is on, so a fence follows.
    const modes = this.turnOnModes();
    write(
      (followUp && liftPen() + followUp) + (modes && inquiry.ask(modes)) + inquiry.recheck(reply),
    );
    onReply(reply);
    return reply.kind === 'focus' && !reply.hasFocus ? POINTER_LEFT : undefined;
  }
}
