import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError } from '../formats/data-error.ts';
import { gatherer } from './collect.ts';
import { converse } from './conversation.ts';
import type { SourceKind } from './kind.ts';
import { type Command, describeExit, type Exit, type Handlers, runProcess } from './run-process.ts';

type Options = Resolved<typeof schema.command>;

export const command: SourceKind<Options> = {
  every: 2000,
  open(options, { maxBytes, width }) {
    const { encoding, init } = options;
    const start = async (what: Command, signal: AbortSignal, handlers: Handlers): Promise<Exit> =>
      options.pty
        ? (await import('./run-pty.ts')).runInPty(what, width(), signal, handlers)
        : runProcess(what, signal, handlers);
    const run = async (signal: AbortSignal, handlers: Handlers): Promise<void> => {
      const exit = await start(options, signal, handlers);
      const isOk = exit.code !== null && [options['ok-exit']].flat().includes(exit.code);
      if (!isOk) throw new DataError(describeExit(exit));
    };
    if (init !== undefined) return converse({ ...options, init }, start, maxBytes);
    if (options.stream) {
      return {
        stream(signal, emit) {
          void emit({ opened: true, encoding });
          return run(signal, { onOutput: emit });
        },
      };
    }
    return {
      async read(signal) {
        const output = gatherer(maxBytes);
        await run(signal, { onOutput: output.add });
        return { bytes: output.take(), encoding };
      },
    };
  },
};
