/** A command source with `init`: one long-lived program, which is sent the command for each sample. */
import type { Script } from '../../expressions/shell.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { createByteCollector } from '../parsing/collect-bytes.ts';
import { type Command, describeExit, type Exit, type ProcessHandlers } from './run-process.ts';

interface Options extends Command {
  readonly init: Command['command'];
  readonly setup?: readonly Script[];
  readonly 'skip-empty': boolean;
  readonly quiet: number;
  readonly pty: boolean;
  readonly encoding?: string;
}

/** Runs a command on each call, and returns its output. */
export interface CommandRunner {
  run(signal: AbortSignal): Promise<Buffer>;
  close?(): void;
  readonly encoding?: string;
}

type StartProcess = (
  command: Command,
  signal: AbortSignal,
  handlers: ProcessHandlers,
) => Promise<Exit>;

interface ReplProcess {
  send(text: string): void;
  /** Waits until the output so far satisfies `isComplete` and has paused, then returns that output. */
  readReply(signal: AbortSignal, isComplete: (text: string) => boolean): Promise<string>;
  /** Discards the output since the last reply, which answers no input. */
  discardOutput(): void;
  readonly hasEnded: boolean;
  end(): void;
}

function startRepl(
  options: Options,
  variables: Script['variables'],
  start: StartProcess,
  maxBytes: number,
): ReplProcess {
  const controller = new AbortController();
  const output = createByteCollector(maxBytes);
  let write: ((text: string) => void) | undefined;
  let stderr = '';
  let exitMessage: string | undefined;
  let onActivity = (): void => {};
  const handlers: ProcessHandlers = {
    onStart(writer) {
      write = writer;
      onActivity();
    },
    onOutput(chunk) {
      output.add(chunk);
      onActivity();
      return undefined;
    },
    onStderr(chunk) {
      stderr = (stderr + chunk.toString()).slice(-1000);
      onActivity();
    },
  };
  const command = {
    command: options.init,
    cwd: options.cwd,
    stderr: options.stderr,
    env: { ...options.env, ...variables },
  };
  void start(command, controller.signal, handlers)
    .then((exit) => `the init program ended, ${describeExit(exit)}`, messageOf)
    .then((message) => {
      exitMessage = message;
      onActivity();
    });

  function readReply(signal: AbortSignal, isComplete: (text: string) => boolean): Promise<string> {
    return new Promise((resolve, reject) => {
      const deadline = performance.now() + 4 * options.quiet;
      let received: Buffer = Buffer.alloc(0);
      let timer: NodeJS.Timeout | undefined;
      const finish = (settle: () => void): void => {
        clearTimeout(timer);
        onActivity = () => {};
        signal.removeEventListener('abort', onAbort);
        settle();
      };
      const onAbort = (): void => finish(() => reject(signal.reason));
      const checkReply = (): void => {
        received = Buffer.concat([received, output.take()]);
        const text = decode(received, options.encoding);
        const failure = exitMessage ?? (stderr.trim() || undefined);
        if (write && isComplete(text) && (text !== '' || !exitMessage)) finish(() => resolve(text));
        else if (failure !== undefined) finish(() => reject(new DataError(failure)));
      };
      onActivity = () => {
        clearTimeout(timer);
        // With `skip-empty`, stop at the deadline even if the output never pauses.
        const remainingMs = options['skip-empty'] ? deadline - performance.now() : Infinity;
        timer = setTimeout(
          checkReply,
          exitMessage === undefined ? Math.min(options.quiet, remainingMs) : 0,
        );
      };
      signal.addEventListener('abort', onAbort);
      onActivity();
    });
  }

  return {
    readReply,
    send: (text) => write?.(text),
    discardOutput() {
      output.take();
      stderr = '';
    },
    get hasEnded() {
      return exitMessage !== undefined;
    },
    end: () => controller.abort(),
  };
}

/** Removes a terminal's echo of the input, and the prompt that ends the reply. */
function withoutEcho(text: string, sent: string): string {
  const lines = text.split(/\r*\n/).slice(0, -1);
  for (const echo of sent.split('\n')) {
    const index = lines.findIndex((line) => stripEscapes(line).trimEnd().endsWith(echo.trim()));
    if (index >= 0 && echo.trim() !== '') lines.splice(index, 1);
  }
  // Strip the mode switches, and the carriage return after them, that a line editor writes around a
  // reply.
  return lines.map((line) => `${line.replace(/^(?:\x1b\[\?\d+[hl])+\r?/, '')}\n`).join('');
}

/**
 * All input lines share one environment, so each line's bound values get variable names of their
 * own.
 */
function asInput(command: Command['command'], index: number): Script {
  if (!('text' in command)) return { text: command.join('\n'), variables: {} };
  const rename = (text: string): string => text.replaceAll('TUI_VALUE_', `TUI_INPUT_${index}_`);
  const variables = Object.entries(command.variables).map(([name, value]) => [rename(name), value]);
  return {
    text: rename(command.text).replace(/\n$/, ''),
    variables: Object.fromEntries(variables),
  };
}

export function createReplRunner(
  options: Options,
  start: StartProcess,
  maxBytes: number,
): CommandRunner {
  const lines = [options.command, ...(options.setup ?? [])].map(asInput);
  const [input = '', ...setup] = lines.map(({ text }) => text);
  const variables = Object.assign({}, ...lines.map((line) => line.variables));
  const extractReply = (text: string): string => (options.pty ? withoutEcho(text, input) : text);
  const allowsEmptyReply = options['skip-empty'];
  let program: ReplProcess | undefined;
  return {
    async run(signal) {
      try {
        if (!program || program.hasEnded) {
          program = startRepl(options, variables, start, maxBytes);
          // Skip the program's banner, and its response to each line of `setup`.
          await program.readReply(signal, () => true);
          for (const line of setup) {
            program.send(`${line}\n`);
            await program.readReply(signal, () => true);
          }
          program.discardOutput();
        }
        // With `skip-empty`, a reply that came too late for the last sample is used for this one.
        if (!allowsEmptyReply) program.discardOutput();
        program.send(`${input}\n`);
        const reply = await program.readReply(
          signal,
          (text) => allowsEmptyReply || extractReply(text) !== '',
        );
        return Buffer.from(extractReply(reply));
      } catch (error) {
        // End the program, or its late reply would be taken for the reply to the next input.
        if (signal.aborted) {
          program?.end();
          program = undefined;
        }
        throw error;
      }
    },
    close: () => program?.end(),
  };
}
