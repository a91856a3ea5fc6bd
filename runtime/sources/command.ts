import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { decode } from '../formats/decode.ts';
import { createByteCollector } from './parsing/collect-bytes.ts';
import { GRACE_MS } from './processes/process-group.ts';
import { type CommandRunner, createReplRunner } from './processes/repl.ts';
import {
  type Command,
  describeExit,
  type Exit,
  exitCodeOf,
  type ProcessHandlers,
  runProcess,
} from './processes/run-process.ts';
import type { Sampler, SourceKind } from './source-kind.ts';

type Options = Resolved<typeof schema.command>;

export const command: SourceKind<Options> = {
  every: 2000,
  open(options, { maxBytes, width, name = 'a command' }) {
    const { encoding, init } = options;
    const start = async (
      spec: Command,
      signal: AbortSignal,
      handlers: ProcessHandlers,
    ): Promise<Exit> =>
      options.pty
        ? (await import('./processes/run-pty.ts')).runInPty(spec, width(), signal, handlers)
        : runProcess(spec, signal, handlers);
    let code: number | undefined;
    const checkExit = (exit: Exit): void => {
      code = exitCodeOf(exit);
      const okCodes = options['ok-exit'];
      const isOk =
        okCodes === 'any' || (exit.code !== null && [okCodes].flat().includes(exit.code));
      if (!isOk) throw new DataError(describeExit(exit));
    };
    if (init !== undefined)
      return createSampler(
        createReplRunner({ ...options, init }, start, maxBytes),
        options,
        maxBytes,
      );
    if (options.stream) {
      const graceful = { name, timeout: options['stop-timeout'] ?? GRACE_MS };
      let hasSucceeded = false;
      return {
        get isFinal() {
          return options.restart === 'never' || (options.restart === 'on-failure' && hasSucceeded);
        },
        get code() {
          return code;
        },
        async stream(signal, emit) {
          hasSucceeded = false;
          void emit({ opened: true, encoding });
          checkExit(await start({ ...options, graceful }, signal, { onOutput: emit }));
          hasSucceeded = true;
        },
      };
    }
    const run = async (signal: AbortSignal): Promise<Buffer> => {
      code = undefined;
      const output = createByteCollector(maxBytes);
      checkExit(await start(options, signal, { onOutput: output.add }));
      return output.take();
    };
    return {
      ...createSampler({ run, encoding }, options, maxBytes),
      get code() {
        return code;
      },
    };
  },
};

function isBlank(bytes: Buffer): boolean {
  return bytes.every((byte) => byte <= 0x20);
}

/** Applies `transform` and `skip-empty` to a command's output. */
function createSampler(
  { run, close, encoding }: CommandRunner,
  options: Options,
  maxBytes: number,
): Sampler {
  const { transform, cwd, env, 'skip-empty': skipsEmpty } = options;
  let last: Buffer = Buffer.alloc(0);
  return {
    close,
    async read(signal) {
      let bytes = await run(signal);
      if (transform && !(skipsEmpty && isBlank(bytes))) {
        const output = createByteCollector(maxBytes);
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
