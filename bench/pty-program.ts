import { spawn } from '@lydell/node-pty';
import headless from '@xterm/headless';

export const COLUMNS = 200;
const ROWS = 50;
const WAIT_TIMEOUT_MS = 30_000;

/** Nothing is inherited: a variable such as NODE_OPTIONS or COLORTERM would change the figures. */
export const ENVIRONMENT = { TERM: 'xterm-256color', LANG: 'C.UTF-8', PATH: process.env.PATH };

/** A program in a pty, read back through xterm.js. Times are those of `performance.now`. */
export interface Program {
  readonly name: string;
  readonly pid: number;
  readonly startedAt: number;
  bytesWritten(): number;
  screen(): string[];
  /** Sends keys, as the terminal would encode them. */
  type(keys: string): void;
  /**
   * Resolves with the arrival time of the bytes that made the condition true. One wait at a time.
   */
  waitFor(what: string, condition: (screen: string[]) => boolean): Promise<number>;
  stop(): Promise<void>;
}

export function startProgram(
  name: string,
  args: string[],
  extraEnv: NodeJS.ProcessEnv = {},
  executable = process.execPath,
): Program {
  const size = { cols: COLUMNS, rows: ROWS };
  const terminal = new headless.Terminal({ ...size, allowProposedApi: true, logLevel: 'off' });
  const startedAt = performance.now();
  const pty = spawn(executable, args, {
    ...size,
    env: { ...ENVIRONMENT, ...extraEnv },
    encoding: null,
  });
  let bytes = 0;
  let shownAt = startedAt;
  let hasExited = false;
  let onChange: (() => void) | undefined;

  pty.onData((chunk) => {
    // Take the time now, so that xterm.js's parsing is not counted.
    const arrivedAt = performance.now();
    bytes += Buffer.byteLength(chunk);
    terminal.write(chunk, () => {
      shownAt = arrivedAt;
      onChange?.();
    });
  });
  terminal.onData((reply) => hasExited || pty.write(reply));
  const exited = new Promise<void>((resolve) => {
    pty.onExit(() => {
      hasExited = true;
      terminal.write('', () => onChange?.());
      resolve();
    });
  });

  function screen(): string[] {
    const { active } = terminal.buffer;
    const row = (y: number) => active.getLine(active.baseY + y)?.translateToString(true) ?? '';
    return Array.from({ length: ROWS }, (_, y) => row(y));
  }

  function waitFor(what: string, condition: (screen: string[]) => boolean): Promise<number> {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<number>((resolve, reject) => {
      const fail = (how: string) =>
        reject(new Error(`${name} ${how} ${what}. Its screen:\n${screen().join('\n').trimEnd()}`));
      timer = setTimeout(() => fail('never showed'), WAIT_TIMEOUT_MS);
      onChange = () => {
        if (condition(screen())) resolve(shownAt);
        else if (hasExited) fail('exited before it showed');
      };
      onChange();
    }).finally(() => {
      clearTimeout(timer);
      onChange = undefined;
    });
  }

  return {
    name,
    pid: pty.pid,
    startedAt,
    bytesWritten: () => bytes,
    screen,
    type: (keys) => pty.write(keys),
    waitFor,
    stop() {
      if (!hasExited) pty.kill('SIGKILL');
      return exited;
    },
  };
}
