import type { Rgb } from '../../screen/color.ts';
import type { Size } from '../../screen/rect.ts';
import type { Reply } from '../input/replies.ts';
import * as seq from '../sequences.ts';
import type { Environment, Features, Scheme } from '../terminal.ts';
import { firstBatch, PROBE_WIDTH, QUERY_PIXELS, secondBatch, sixelQuery } from './batches.ts';
import { guessScheme, schemeOf } from './color-scheme.ts';
import { applyReply, assumeFeatures } from './features.ts';
import { queryTmux } from './tmux.ts';

/** How long after a query its reply is still waited for, when the terminal is released. */
const REPLY_TIMEOUT_MS = { perhapsSilent: 1000, answeringOrRemote: 2000 };

/**
 * Queries a terminal's capabilities and collects the replies. Drawing never waits for a reply, and
 * a late one still counts. Returned strings are sequences to write.
 */
export class CapabilityProbe {
  features: Features;
  scheme: Scheme | undefined;
  background: Rgb | undefined;
  hasAnswered = false;
  /** Inside tmux, settles once its settings have been read. */
  tmuxQuery: Promise<void> | undefined;
  private stage: 'unstarted' | 'first-batch' | 'done' = 'unstarted';
  private hasName = false;
  private isProbingWidth = false;
  /** Batches still unanswered. Each ends in a DA1 query, whose reply marks it as complete. */
  private openBatches = 0;
  private awaitsCursor = false;
  private queriedAt = 0;

  constructor(
    private readonly env: Environment,
    private readonly onChange: () => void,
  ) {
    this.features = assumeFeatures(env);
    this.scheme = guessScheme(env);
  }

  /** Whether replies may still be in transit. They must not reach the shell or another program. */
  get isWaiting(): boolean {
    const isLikely = this.hasAnswered || Boolean(this.env.SSH_CONNECTION);
    const timeout = isLikely ? REPLY_TIMEOUT_MS.answeringOrRemote : REPLY_TIMEOUT_MS.perhapsSilent;
    return this.openBatches > 0 && performance.now() < this.queriedAt + timeout;
  }

  /**
   * Starts a batch. An empty one is a fence: its reply follows all that the terminal sent before.
   */
  batch(queries = ''): string {
    this.openBatches++;
    this.awaitsCursor ||= queries.includes(seq.QUERY_CURSOR);
    this.queriedAt = performance.now();
    return queries + seq.QUERY_ATTRIBUTES;
  }

  /**
   * The queries for acquiring the terminal: the first batch, or later only what may have changed.
   */
  initialQueries(): string {
    const isFirst = this.stage === 'unstarted';
    // The terminal did not answer before, and querying it again would delay each release.
    if (!isFirst && !this.hasAnswered) return '';
    const queries = isFirst ? firstBatch(this.features) : this.colorQuery() + this.pixelQuery();
    if (isFirst) this.stage = 'first-batch';
    this.isProbingWidth = isFirst;
    // Query the cursor last: its report can look like F3, and earlier replies show that it is not.
    return this.batch(queries + seq.QUERY_CURSOR);
  }

  /** Stops expecting replies, as when the terminal is released. */
  stopWaiting(): void {
    this.openBatches = 0;
    this.awaitsCursor = false;
  }

  /**
   * Returns the second batch, once, when the first has been answered. Its queries reset the style.
   */
  followUpQueries(): string {
    if (this.stage !== 'first-batch' || !this.hasAnswered || this.openBatches > 0) return '';
    this.stage = 'done';
    if (this.features.multiplexer === 'tmux') {
      this.tmuxQuery = queryTmux(this.env).then((reported) => {
        this.features = { ...this.features, ...reported };
        this.onChange();
      });
    }
    const queries = secondBatch(this.features, this.hasName);
    return queries && this.batch(queries);
  }

  /** The pixel-size queries to repeat after a resize, which may be a change of font. */
  pixelQuery(): string {
    const { cellPixels, inBandResize, sixelArea } = this.features;
    // The sixel area often follows the window's size.
    const limits = sixelArea ? sixelQuery(this.features) : '';
    return (cellPixels && !inBandResize ? QUERY_PIXELS : '') + limits;
  }

  /** Queries the background colour again if this reply suggests that it has changed. */
  recheckBackground(reply: Reply): string {
    const isHint =
      reply.kind === 'scheme' ||
      (reply.kind === 'focus' && reply.hasFocus && !this.features.schemeUpdates);
    // The scheme and focus reports that come with the first batch are not changes.
    if (!isHint || !this.background || this.stage !== 'done') return '';
    return this.batch(seq.QUERY_BACKGROUND);
  }

  /** Whether a cursor report is expected. If not, the same bytes are F3 with a modifier. */
  expectsCursor(): boolean {
    return this.awaitsCursor && this.hasAnswered;
  }

  handleReply(reply: Reply, size: Size): void {
    this.features = applyReply(this.features, reply, size);
    if (reply.kind !== 'focus') this.hasAnswered = true;
    if (reply.kind === 'name') this.hasName = true;
    if (reply.kind === 'attributes' && --this.openBatches <= 0) this.stopWaiting();
    if (reply.kind === 'cursor' && this.isProbingWidth) {
      this.features = { ...this.features, explicitWidth: reply.x === PROBE_WIDTH };
      this.isProbingWidth = false;
    }
    if (reply.kind === 'background') {
      this.background = reply.color;
      this.scheme = schemeOf(reply.color);
    }
    // Some terminals report the desktop's preference whatever their colours, so the background
    // wins.
    if (reply.kind === 'scheme' && !this.background) this.scheme = reply.scheme;
  }

  private colorQuery(): string {
    if (this.background) return seq.QUERY_BACKGROUND;
    return this.features.schemeUpdates ? seq.QUERY_SCHEME : '';
  }
}
