/**
 * Tails a log query. The WebSocket's own look-back may be incomplete, so the socket is opened first,
 * and its messages wait while queries fetch what came before it.
 */
import { DataError } from '../../formats/data-error.ts';
import { field } from '../../formats/record.ts';
import { listAt, parseJsonOrNull } from '../prometheus/parse-response.ts';
import type { QueryClient } from '../prometheus/query-client.ts';
import type { Account, Emit, SourceContext, Streamer } from '../source-kind.ts';
import { openWebSocket } from '../websocket.ts';
import {
  API,
  entriesCall,
  type LokiOptions,
  logQueryOf,
  logRangeOf,
  newestEntriesCall,
} from './api.ts';
import { type Entry, entriesOf, toNanoseconds, toRecord } from './entries.ts';
import { SeenEntries } from './seen-entries.ts';

/** Queries end this far ahead, in case the server's clock is. */
const CLOCK_SKEW_MS = 60_000;

export class Tail implements Streamer {
  readonly account: Account;
  warning?: string;
  private socket?: Streamer;
  /** Undefined until the first backfill. */
  private seen?: SeenEntries;
  private dropped = 0;

  constructor(
    private readonly client: QueryClient,
    private readonly options: LokiOptions,
    private readonly context: SourceContext,
  ) {
    this.account = client.account;
  }

  get code(): number | undefined {
    return this.socket?.code;
  }

  close(): void {
    this.client.close();
  }

  async stream(outer: AbortSignal, emit: Emit): Promise<void> {
    const failure = new AbortController();
    const signal = AbortSignal.any([outer, failure.signal]);
    let work = Promise.resolve();
    const inOrder = (task: () => Promise<void>): Promise<void> => {
      work = work
        .then(() => (signal.aborted ? undefined : task()))
        .catch((error: unknown) => failure.abort(error));
      return work;
    };
    this.socket = this.createSocket();
    try {
      await this.socket.stream(signal, (piece) =>
        inOrder(() =>
          'message' in piece ? this.receive(piece.message, emit) : this.catchUp(signal, emit),
        ),
      );
    } finally {
      await work;
      // The socket's own error would only say that it was closed.
      failure.signal.throwIfAborted();
    }
  }

  private createSocket(): Streamer {
    const { options, context } = this;
    const url = this.client.urlOf('tail');
    url.searchParams.set('query', logQueryOf(options, context.width()));
    url.searchParams.set('start', API.formatTime(Date.now()));
    url.searchParams.set('limit', String(options.limit));
    const { query: _, method: __, ...connection } = options;
    return openWebSocket({ ...connection, websocket: url.href }, { ...context, format: 'text' });
  }

  private async catchUp(signal: AbortSignal, emit: Emit): Promise<void> {
    if (this.seen) await this.fetchMissed(this.seen.resumeAt, signal, emit);
    else await this.backfill(signal, emit);
    await emit({ caughtUp: true });
  }

  private async backfill(signal: AbortSignal, emit: Emit): Promise<void> {
    const { start, end } = logRangeOf(this.options);
    const range = { start, end: end + CLOCK_SKEW_MS };
    const call = newestEntriesCall(this.options, this.context.width(), range);
    const { value: entries, warning } = await (await this.client.send(call, signal))();
    // What the limit left out must not turn up after a reconnection.
    const oldest = entries.length >= this.options.limit ? entries[0]?.time : undefined;
    this.seen = new SeenEntries(oldest ?? toNanoseconds(start));
    this.warning = warning;
    await emit({ opened: true });
    await this.emitNew(entries, emit);
  }

  private async fetchMissed(from: bigint, signal: AbortSignal, emit: Emit): Promise<void> {
    const { limit } = this.options;
    const query = logQueryOf(this.options, this.context.width());
    const end = toNanoseconds(Date.now() + CLOCK_SKEW_MS);
    await emit({ opened: true });
    for (let start = from; start < end; ) {
      // Two at least, as each page repeats the last entry of the one before.
      const size = Math.max(limit, 2);
      const call = entriesCall({ query, start, end, limit: size, direction: 'forward' });
      const { value: entries } = await (await this.client.send(call, signal))();
      const last = entries.length >= size ? entries.at(-1)?.time : undefined;
      if (last === start) this.warning = 'entries with one time may be missing: raise limit';
      await this.emitNew(entries, emit);
      if (last === undefined) return;
      start = last > start ? last : start + 1n;
    }
  }

  private async receive(text: string, emit: Emit): Promise<void> {
    const message = parseJsonOrNull(text);
    if (message === null) throw new DataError("the tail's message is not Loki's: it is not JSON");
    const dropped = listAt(message, 'dropped_entries').length;
    if (dropped > 0) {
      this.dropped += dropped;
      this.warning = `Loki dropped at least ${this.dropped} of the entries: narrow the query`;
      // A blank line is no record, but has the source publish its warning.
      await emit({ message: '' });
    }
    await this.emitNew(entriesOf(field(message, 'streams')), emit);
    this.seen?.prune();
  }

  private async emitNew(entries: readonly Entry[], emit: Emit): Promise<void> {
    for (const entry of entries) {
      const wait = this.seen?.add(entry) && emit({ message: JSON.stringify(toRecord(entry)) });
      if (wait) await wait;
    }
  }
}
