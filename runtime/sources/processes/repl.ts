/** A command source with `init`: one program that stays, and is asked again and again. */
import type { Script } from '../../expressions/shell.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { decode } from '../../formats/decode.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { gatherer } from '../parsing/collect-bytes.ts';
import { type Command, describeExit, type Exit, type Handlers } from './run-process.ts';

interface Options extends Command {
  readonly init: Command['command'];
  readonly setup?: readonly Script[];
  readonly 'skip-empty': boolean;
  readonly quiet: number;
  readonly pty: boolean;
  readonly encoding?: string;
}

/** Gets a command's output, each time that it is asked. */
export interface Asker {
  ask(signal: AbortSignal): Promise<Buffer>;
  close?(): void;
  readonly encoding?: string;
}

type Start = (command: Command, signal: AbortSignal, handlers: Handlers) => Promise<Exit>;

interface Program {
  send(text: string): void;
  /** Waits for a pause in its output, once what it has written is `isEnough`; and takes that. */
  listen(signal: AbortSignal, isEnough: (text: string) => boolean): Promise<string>;
  /** Forgets what it wrote since the last reply: that belongs to no question. */
  forget(): void;
  readonly hasEnded: boolean;
  end(): void;
}

function launch(
  options: Options,
  variables: Script['variables'],
  start: Start,
  maxBytes: number,
): Program {
  const controller = new AbortController();
  const output = gatherer(maxBytes);
  let write: ((text: string) => void) | undefined;
  let complaint = '';
  let ending: string | undefined;
  let onActivity = (): void => {};
  const handlers: Handlers = {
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
      complaint = (complaint + chunk.toString()).slice(-1000);
      onActivity();
    },
  };
  const command = {
    command: options.init,
    cwd: options.cwd,
    env: { ...options.env, ...variables },
  };
  void start(command, controller.signal, handlers)
    .then((exit) => `the init program ended, ${describeExit(exit)}`, messageOf)
    .then((why) => {
      ending = why;
      onActivity();
    });

  function listen(signal: AbortSignal, isEnough: (text: string) => boolean): Promise<string> {
    return new Promise((resolve, reject) => {
      const deadline = performance.now() + 4 * options.quiet;
      let heard: Buffer = Buffer.alloc(0);
      let timer: NodeJS.Timeout | undefined;
      const finish = (settle: () => void): void => {
        clearTimeout(timer);
        onActivity = () => {};
        signal.removeEventListener('abort', onAbort);
        settle();
      };
      const onAbort = (): void => finish(() => reject(signal.reason));
      const consider = (): void => {
        heard = Buffer.concat([heard, output.take()]);
        const text = decode(heard, options.encoding);
        const failure = ending ?? (complaint.trim() || undefined);
        if (write && isEnough(text) && (text !== '' || !ending)) finish(() => resolve(text));
        else if (failure !== undefined) finish(() => reject(new DataError(failure)));
      };
      onActivity = () => {
        clearTimeout(timer);
        // A program that never pauses is heard out at some point all the same.
        const patience = options['skip-empty'] ? deadline - performance.now() : Infinity;
        timer = setTimeout(consider, ending === undefined ? Math.min(options.quiet, patience) : 0);
      };
      signal.addEventListener('abort', onAbort);
      onActivity();
    });
  }

  return {
    listen,
    send: (text) => write?.(text),
    forget() {
      output.take();
      complaint = '';
    },
    get hasEnded() {
      return ending !== undefined;
    },
    end: () => controller.abort(),
  };
}

/** A terminal echoes what it is sent, and the program ends its reply with a prompt. */
function withoutEcho(text: string, sent: string): string {
  const lines = text.split(/\r*\n/).slice(0, -1);
  for (const echo of sent.split('\n')) {
    const index = lines.findIndex((line) => stripEscapes(line).trimEnd().endsWith(echo.trim()));
    if (index >= 0 && echo.trim() !== '') lines.splice(index, 1);
  }
  // A line editor switches its modes around each reply, and returns the cursor after doing so.
  return lines.map((line) => `${line.replace(/^(?:\x1b\[\?\d+[hl])+\r?/, '')}\n`).join('');
}

/** All that is sent shares one environment, so the bound values of each line get names of their own. */
function asInput(command: Command['command'], index: number): Script {
  if (!('text' in command)) return { text: command.join('\n'), variables: {} };
  const rename = (text: string): string => text.replaceAll('TUI_VALUE_', `TUI_INPUT_${index}_`);
  const variables = Object.entries(command.variables).map(([name, value]) => [rename(name), value]);
  return {
    text: rename(command.text).replace(/\n$/, ''),
    variables: Object.fromEntries(variables),
  };
}

export function converse(options: Options, start: Start, maxBytes: number): Asker {
  const lines = [options.command, ...(options.setup ?? [])].map(asInput);
  const [question = '', ...setup] = lines.map(({ text }) => text);
  const variables = Object.assign({}, ...lines.map((line) => line.variables));
  const replyIn = (text: string): string => (options.pty ? withoutEcho(text, question) : text);
  const maySayNothing = options['skip-empty'];
  let program: Program | undefined;
  return {
    async ask(signal) {
      try {
        if (!program || program.hasEnded) {
          program = launch(options, variables, start, maxBytes);
          // Its greeting, and what it says to each line of the setup, are no reply.
          await program.listen(signal, () => true);
          for (const line of setup) {
            program.send(`${line}\n`);
            await program.listen(signal, () => true);
          }
          program.forget();
        }
        // Where silence is an answer, a reply that came too late for the last question serves for this.
        if (!maySayNothing) program.forget();
        program.send(`${question}\n`);
        const reply = await program.listen(signal, (text) => maySayNothing || replyIn(text) !== '');
        return Buffer.from(replyIn(reply));
      } catch (error) {
        // Its late reply would be taken for the answer to the next question.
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
