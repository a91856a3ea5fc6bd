import { DataError, messageOf } from '../formats/data-error.ts';
import { formatDuration } from '../formats/quantity.ts';
import type { Cancel, Clock } from './clock.ts';
import { type Common, interpreter } from './interpret.ts';
import type { Reader, SourceKind } from './kind.ts';

export type Outcome = { readonly duration: number } & (
  | { readonly value: unknown }
  | { readonly error: string }
);

export interface Polling {
  readonly kind: () => Promise<SourceKind>;
  readonly options: unknown;
  readonly common: Common;
  readonly wanted: ReadonlySet<string> | undefined;
  readonly clock: Clock;
  /** Undefined to take one sample only, as for a snapshot. */
  readonly watch: ((path: string, onChange: () => void) => Cancel) | undefined;
  /** The end of the poller that this one replaces: a source never has two runs at a time. */
  readonly after: Promise<void> | undefined;
  report(outcome: Outcome): void;
}

export interface Poller {
  /** Reads now, or as soon as the run under way has ended. */
  refresh(): void;
  /** Nothing is reported after this. Resolves when the last run is over. */
  stop(): Promise<void>;
}

const SHORTEST_INTERVAL = 10;
/** Long enough for a save to finish, as most are a truncation and then a write. */
const SETTLE_MS = 15;

/** Doubles from the interval (10 s at most) up to 30 s, or the interval if that is longer. */
export function retryDelay(every: number | 'once', failures: number): number {
  const interval = every === 'once' ? 2000 : Math.max(every, SHORTEST_INTERVAL);
  return Math.min(Math.min(interval, 10_000) * 2 ** (failures - 1), Math.max(interval, 30_000));
}

/** Samples a source on its schedule. It starts at once, unless the source is `manual`. */
export function poll(polling: Polling): Poller {
  const { common, clock, watch, report } = polling;
  const interpret = interpreter(common);
  const watches: Cancel[] = [];
  let reader: Reader | undefined;
  let every = common.every;
  let current: AbortController | undefined;
  let running = polling.after ?? Promise.resolve();
  let cancelNext: Cancel | undefined;
  let failures = 0;
  let isQueued = false;
  let isStopped = false;
  let isSettling = false;

  function noticeChange(): void {
    if (isSettling) return;
    isSettling = true;
    clock.after(SETTLE_MS, () => {
      isSettling = false;
      refresh();
    });
  }

  async function open(): Promise<Reader> {
    const kind = await polling.kind();
    current?.signal.throwIfAborted();
    every ??= kind.every;
    return kind.open(polling.options, {
      maxBytes: common['max-bytes'],
      wanted: () => polling.wanted,
      watch(path) {
        if (watch && typeof every === 'number') watches.push(watch(path, noticeChange));
      },
    });
  }

  function schedule(startedAt: number): void {
    if (!watch || isQueued || isStopped || every === undefined || every === 'manual') return;
    if (failures > 0) cancelNext = clock.after(retryDelay(every, failures), refresh);
    else if (every !== 'once') {
      const due = startedAt + Math.max(every, SHORTEST_INTERVAL);
      cancelNext = clock.after(due - clock.elapsed(), refresh);
    }
  }

  async function run(): Promise<void> {
    isQueued = false;
    if (isStopped) return;
    const controller = new AbortController();
    current = controller;
    let startedAt = clock.elapsed();
    let isTold = false;
    const tell = (result: { value: unknown } | { error: string }): void => {
      if (isTold || isStopped) return;
      isTold = true;
      failures = 'error' in result ? failures + 1 : 0;
      report({ ...result, duration: clock.elapsed() - startedAt });
    };
    const expire = (): void => {
      const error = `timed out after ${formatDuration(common.timeout / 1000)}`;
      controller.abort(new DataError(error));
      tell({ error });
    };
    let cancelTimeout: Cancel | undefined;
    let result: { value: unknown } | { error: string };
    try {
      reader ??= await open();
      startedAt = clock.elapsed();
      cancelTimeout = common.timeout > 0 ? clock.after(common.timeout, expire) : undefined;
      const sample = await reader.read(controller.signal);
      controller.signal.throwIfAborted();
      result = { value: await interpret(sample) };
    } catch (error) {
      result = { error: messageOf(error) };
    }
    cancelTimeout?.();
    tell(result);
    schedule(startedAt);
  }

  function refresh(): void {
    cancelNext?.();
    if (isQueued || isStopped) return;
    isQueued = true;
    running = running.then(run);
  }

  if (every !== 'manual') refresh();
  return {
    refresh,
    async stop() {
      isStopped = true;
      cancelNext?.();
      for (const unwatch of watches.splice(0)) unwatch();
      current?.abort(new DataError('stopped'));
      await running;
      reader?.close?.();
    },
  };
}
