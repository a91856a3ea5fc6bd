import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError } from '../formats/data-error.ts';
import { decode } from '../formats/decode.ts';
import type { Sampler, SourceKind } from './kind.ts';
import { gatherer } from './parsing/collect-bytes.ts';
import { type Asker, converse } from './processes/repl.ts';
import {
  type Command,
  describeExit,
  type Exit,
  type Handlers,
  runProcess,
} from './processes/run-process.ts';

type Options = Resolved<typeof schema.command>;

export const command: SourceKind<Options> = {
  every: 2000,
  open(options, { maxBytes, width }) {
    const { encoding, init } = options;
    const start = async (what: Command, signal: AbortSignal, handlers: Handlers): Promise<Exit> =>
      options.pty
        ? (await import('./processes/run-pty.ts')).runInPty(what, width(), signal, handlers)
        : runProcess(what, signal, handlers);
    const check = (exit: Exit): void => {
      const isOk = exit.code !== null && [options['ok-exit']].flat().includes(exit.code);
      if (!isOk) throw new DataError(describeExit(exit));
    };
    if (init !== undefined)
      return sampler(converse({ ...options, init }, start, maxBytes), options, maxBytes);
    if (options.stream) {
      return {
        async stream(signal, emit) {
          void emit({ opened: true, encoding });
          check(await start(options, signal, { onOutput: emit }));
        },
      };
    }
    const ask = async (signal: AbortSignal): Promise<Buffer> => {
      const output = gatherer(maxBytes);
      check(await start(options, signal, { onOutput: output.add }));
      return output.take();
    };
    return sampler({ ask, encoding }, options, maxBytes);
  },
};

function isBlank(bytes: Buffer): boolean {
  return bytes.every((byte) => byte <= 0x20);
}

/** Puts a command's output through `transform` and `skip-empty`. */
function sampler({ ask, close, encoding }: Asker, options: Options, maxBytes: number): Sampler {
  const { transform, cwd, env, 'skip-empty': skipsEmpty } = options;
  let last: Buffer = Buffer.alloc(0);
  return {
    close,
    async read(signal) {
      let bytes = await ask(signal);
      if (transform && !(skipsEmpty && isBlank(bytes))) {
        const output = gatherer(maxBytes);
        const sample = decode(bytes, encoding).trimEnd();
        const exit = await runProcess(
          { command: transform, cwd, env: { ...env, sample } },
          signal,
          { onOutput: output.add },
        );
        if (exit.code !== 0) throw new DataError(`transform: ${describeExit(exit)}`);
        bytes = output.take();
      }
      if (skipsEmpty && !isBlank(bytes)) last = bytes;
      return { bytes: skipsEmpty ? last : bytes, encoding };
    },
  };
}
