/**
 * A shell that stays, to start one command again and again. To fork it costs far less than to fork
 * Node. Each run is still a new `sh -c`, so none can change anything for the next.
 */
import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import type { Script } from '../expressions/shell.ts';
import { watchForLeftovers } from './leftovers.ts';
import {
  type Command,
  type Exit,
  invocation,
  keepTail,
  runProcess,
} from './processes/run-process.ts';

/**
 * Takes the command's text, its folder and the SHLVL that it is to inherit. A line on descriptor 3
 * starts a run, and the status comes back there, so nothing is mixed into the command's output.
 * The shell's own remarks go there too: only its "Killed" tells a signal from `exit 137`, and bash
 * makes none in POSIX mode. The traps let it outlive a `kill 0`.
 */
const LOOP = `exec 4>&2 2>&3
[ -z "$BASH" ] || set +o posix
if [ "$3" ]; then SHLVL=$3; else unset SHLVL; fi
trap 'echo signal >&3' HUP INT QUIT TERM USR1 USR2 ALRM
while read -r TUI_TURN <&3 && [ . -ef "$2" ]; do
  (exec "$0" -c "$1" 2>&4 3>&- 4>&-)
  echo "status $?" >&3
done`;

export type ShellCommand = Command & { readonly command: Script };

export interface ResidentShell {
  /** Whether it can take another run. */
  isFit(): boolean;
  /** Like `runProcess`. Undefined if the command was not started. */
  run(signal: AbortSignal, onOutput: (chunk: Buffer) => void): Promise<Exit | undefined>;
  close(): void;
}

type Ending = Omit<Exit, 'stderr'>;

interface Run {
  readonly hasLeftovers: () => boolean;
  onOutput(chunk: Buffer): void;
  /** It has ended, and all its output is in. */
  finish(): void;
  stderr: Buffer;
  said: string;
  ending?: Ending;
}

const SIGNALS = Object.keys(constants.signals) as NodeJS.Signals[];

function endingOf(status: number, hasRemark: boolean): Ending {
  const signal = hasRemark && SIGNALS.find((name) => constants.signals[name] === status - 128);
  return signal ? { code: null, signal } : { code: status, signal: null };
}

/**
 * After anything unusual the shell is let go, and the run ends when it does. What is left of the
 * command is then waited for and ended by `runProcess`, just as if that had started it.
 */
export function startResidentShell(what: ShellCommand, shell = '/bin/sh'): ResidentShell {
  const { env } = invocation(what);
  const command = [shell, '-c', LOOP, shell, what.command.text, what.cwd, env.SHLVL ?? ''];
  const life = new AbortController();
  let link: { readonly channel: Duplex; readonly pid: number } | undefined;
  let current: Run | undefined;
  let isFit = true;

  function close(): void {
    isFit = false;
    link?.channel.end();
  }

  function fail(reason: unknown): void {
    close();
    life.abort(reason);
  }

  function hear(run: Run, chunk: Buffer): void {
    run.said += chunk.toString('latin1');
    const [line, status] = /^status (\d+)\n/m.exec(run.said) ?? [];
    if (line === undefined) return;
    const hasRemark = line !== run.said;
    run.ending = endingOf(Number(status), hasRemark);
    if (hasRemark || Number(status) > 128 || run.hasLeftovers()) close();
    // Nobody writes any more, so one whole turn of the event loop reads what is in the pipes.
    else setImmediate(() => setImmediate(() => isFit && run.finish()));
  }

  const ended = runProcess({ command, cwd: what.cwd, env }, life.signal, {
    onChannel(channel, pid) {
      link = { channel, pid };
      channel.on('data', (chunk) => (current && !current.ending ? hear(current, chunk) : close()));
      channel.on('end', close);
    },
    onOutput(chunk) {
      try {
        if (current) current.onOutput(chunk);
        else close();
      } catch (error) {
        fail(error);
      }
    },
    onStderr(chunk) {
      if (current) current.stderr = keepTail(current.stderr, chunk);
      else close();
    },
  });
  const onEnd = (): void => {
    isFit = false;
    current?.finish();
  };
  ended.then(onEnd, onEnd);

  async function run(signal: AbortSignal, onOutput: Run['onOutput']): Promise<Exit | undefined> {
    signal.throwIfAborted();
    if (!link || !isFit) return undefined;
    const onAbort = (): void => fail(signal.reason);
    const hasLeftovers = watchForLeftovers(link.pid);
    signal.addEventListener('abort', onAbort);
    link.channel.write('\n');
    const { ending, stderr } = await new Promise<Run>((resolve) => {
      const finish = (): void => {
        current = undefined;
        resolve(run);
      };
      const run: Run = { hasLeftovers, onOutput, finish, stderr: Buffer.alloc(0), said: '' };
      current = run;
    });
    signal.removeEventListener('abort', onAbort);
    // If the run was aborted, this throws the reason.
    const own = isFit ? undefined : await ended;
    // With no status, the shell was either killed along with the command or never got to it.
    const end = ending ?? (own?.signal ? own : undefined);
    return end && { ...end, stderr: stderr.toString() };
  }

  return { isFit: () => isFit, run, close };
}
