import { isatty } from 'node:tty';
import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import type { Emit, SourceKind } from './source-kind.ts';

/**
 * A pipe cannot be read twice, so its latest bytes are replayed to a source that a reload has
 * changed.
 */
const MAX_REPLAY_BYTES = 4 * 1024 * 1024;

const listeners = new Set<Emit>();
const recent: Buffer[] = [];
let recentBytes = 0;
let isTruncated = false;
let ended: Promise<void> | undefined;

async function pump(): Promise<void> {
  for await (const chunk of process.stdin) {
    recent.push(chunk);
    recentBytes += chunk.length;
    while (recentBytes > MAX_REPLAY_BYTES && recent.length > 1) {
      recentBytes -= recent.shift()?.length ?? 0;
      isTruncated = true;
    }
    await Promise.all([...listeners].map((emit) => emit(chunk)));
  }
}

export const stdin: SourceKind<Resolved<typeof schema.stdin>> = {
  every: 'once',
  open({ encoding }) {
    let hasStarted = false;
    return {
      isFinal: true,
      async stream(signal, emit) {
        if (isatty(0))
          throw new DataError('nothing is piped in, as it would be by: make | tui run FILE');
        if (hasStarted) return;
        hasStarted = true;
        void emit({ opened: true, encoding });
        const replay = Buffer.concat(recent);
        if (replay.length > 0)
          void emit(replay.subarray(isTruncated ? replay.indexOf('\n') + 1 : 0));
        listeners.add(emit);
        ended ??= pump();
        await Promise.race([
          ended,
          new Promise((resolve) => signal.addEventListener('abort', resolve)),
        ]);
        listeners.delete(emit);
      },
    };
  },
};
