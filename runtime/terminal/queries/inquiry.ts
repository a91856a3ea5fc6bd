import type { Rgb } from '../../screen/color.ts';
import type { Size } from '../../screen/rect.ts';
import * as send from '../sequences.ts';
import type { Environment, Features, Scheme } from '../terminal.ts';
import { assumeFeatures, learn } from './features.ts';
import type { Reply } from './replies.ts';
import { ASK_PIXELS, firstRound, PROBE_WIDTH, secondRound, sixelQuery } from './rounds.ts';
import { guessScheme, schemeOf } from './scheme.ts';
import { askTmux } from './tmux.ts';

/** In milliseconds: how long after asking we still expect a reply, on giving the terminal back. */
const PATIENCE = { perhapsSilent: 1000, answeringOrRemote: 2000 };

/**
 * What has been asked of a terminal, and what it has told. Nothing waits for a reply, and a late one
 * counts like any other. Methods that give text give what to send.
 */
export class Inquiry {
  features: Features;
  scheme: Scheme | undefined;
  background: Rgb | undefined;
  hasAnswered = false;
  /** Settles once tmux, if we are in it, has told what it knows. */
  tmuxAnswer: Promise<void> | undefined;
  private stage: 'unasked' | 'first-round' | 'done' = 'unasked';
  private hasName = false;
  private isProbingWidth = false;
  /** Each batch of queries ends in one for the device attributes, whose reply closes it. */
  private openBatches = 0;
  private awaitsCursor = false;
  private askedAt = 0;

  constructor(
    private readonly env: Environment,
    private readonly onChange: () => void,
  ) {
    this.features = assumeFeatures(env);
    this.scheme = guessScheme(env);
  }

  /** Replies may be on their way, which nobody else must get to read. */
  get isWaiting(): boolean {
    const isLikely = this.hasAnswered || Boolean(this.env.SSH_CONNECTION);
    const patience = isLikely ? PATIENCE.answeringOrRemote : PATIENCE.perhapsSilent;
    return this.openBatches > 0 && performance.now() < this.askedAt + patience;
  }

  /** With no queries it is a fence: its reply follows all that the terminal had sent before. */
  ask(queries = ''): string {
    this.openBatches++;
    this.awaitsCursor ||= queries.includes(send.ASK_CURSOR);
    this.askedAt = performance.now();
    return queries + send.ASK_ATTRIBUTES;
  }

  /** On taking the terminal: everything the first time, and later what may have changed. */
  open(): string {
    const isFirst = this.stage === 'unasked';
    // We have waited for this one in vain before, and asking again would hold up each giving back.
    if (!isFirst && !this.hasAnswered) return '';
    const queries = isFirst ? firstRound(this.features) : this.colorQuery() + this.pixelQuery();
    if (isFirst) this.stage = 'first-round';
    this.isProbingWidth = isFirst;
    // The cursor last, so that other replies have shown by then that its report is no key.
    return this.ask(queries + send.ASK_CURSOR);
  }

  /** On giving it back: what has not come by now will not come to us. */
  abandon(): void {
    this.openBatches = 0;
    this.awaitsCursor = false;
  }

  /** The rest of the queries, once, when the first replies are in. They reset the style. */
  followUp(): string {
    if (this.stage !== 'first-round' || !this.hasAnswered || this.openBatches > 0) return '';
    this.stage = 'done';
    if (this.features.multiplexer === 'tmux') {
      this.tmuxAnswer = askTmux(this.env).then((told) => {
        this.features = { ...this.features, ...told };
        this.onChange();
      });
    }
    const queries = secondRound(this.features, this.hasName);
    return queries && this.ask(queries);
  }

  /** After a resize, which a change of font also is. */
  pixelQuery(): string {
    const { cellPixels, inBandResize, sixelArea } = this.features;
    // The room for sixel is often that of the window.
    const limits = sixelArea ? sixelQuery(this.features) : '';
    return (cellPixels && !inBandResize ? ASK_PIXELS : '') + limits;
  }

  /** What to ask if this reply hints that the background has changed. */
  recheck(reply: Reply): string {
    const isHint =
      reply.kind === 'scheme' ||
      (reply.kind === 'focus' && reply.hasFocus && !this.features.schemeUpdates);
    // The first round's own word on the scheme is no news, nor is the focus that it starts with.
    if (!isHint || !this.background || this.stage !== 'done') return '';
    return this.ask(send.ASK_BACKGROUND);
  }

  /** Whether a cursor report is one that we asked for, and not F3. */
  expectsCursor(): boolean {
    return this.awaitsCursor && this.hasAnswered;
  }

  hear(reply: Reply, size: Size): void {
    this.features = learn(this.features, reply, size);
    if (reply.kind !== 'focus') this.hasAnswered = true;
    if (reply.kind === 'name') this.hasName = true;
    if (reply.kind === 'attributes' && --this.openBatches <= 0) this.abandon();
    if (reply.kind === 'cursor' && this.isProbingWidth) {
      this.features = { ...this.features, explicitWidth: reply.x === PROBE_WIDTH };
      this.isProbingWidth = false;
    }
    if (reply.kind === 'background') {
      this.background = reply.color;
      this.scheme = schemeOf(reply.color);
    }
    // Some terminals report the desktop's preference, whatever their own colours, so those win.
    if (reply.kind === 'scheme' && !this.background) this.scheme = reply.scheme;
  }

  private colorQuery(): string {
    if (this.background) return send.ASK_BACKGROUND;
    return this.features.schemeUpdates ? send.ASK_SCHEME : '';
  }
}
