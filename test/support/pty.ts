import { readSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { spawn } from '@lydell/node-pty';
import { onTestFinished } from 'vitest';
import { createXterm } from './xterm.ts';

export const CLI = fileURLToPath(new URL('../../dist/tui.cjs', import.meta.url));

const WAIT_TIMEOUT_MS = 15_000;
const POLL_MS = 10;
/** A program that never stops writing is never between frames for long. */
const MAX_FRAME_POLLS = 20;
const SYNCHRONIZED_OUTPUT = 2026;
const END_OF_FRAME = `\x1b[?${SYNCHRONIZED_OUTPUT}l`;

/** Variables that describe the terminal that the tests are run from. */
const TERMINAL_VARIABLES =
  /^(?:(?:NO|FORCE)_COLOR|COLUMNS|LINES|COLORFGBG|SSH_CONNECTION)$|^(?:TMUX|TERM_|LC_|VTE_)/;

interface Options {
  cwd?: string;
  /** Overrides a true-colour xterm's environment; undefined removes a variable. */
  env?: Record<string, string | undefined>;
  cols?: number;
  rows?: number;
  /** False for a terminal that answers no query. */
  answers?: boolean;
}

type Condition = string | RegExp | ((text: string) => unknown);

const CHARACTERS = { enter: '\r', tab: '\t', space: ' ', backspace: '\x7f' };
const LETTERS = { up: 'A', down: 'B', right: 'C', left: 'D', home: 'H', end: 'F' };
const NUMBERS = { insert: 2, delete: 3, 'page-up': 5, 'page-down': 6 };
const FUNCTION_KEYS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
const WHEEL = { up: 64, down: 65, left: 66, right: 67 };

/** What a terminal sends for a key, named as in a dashboard. */
function keyBytes(key: string): string {
  const [, ctrl, alt, shift, name] = /^(ctrl\+)?(alt\+)?(shift\+)?(.+)$/su.exec(key);
  const code = 1 + (shift ? 1 : 0) + (alt ? 2 : 0) + (ctrl ? 4 : 0);
  const modifiers = code > 1 ? `;${code}` : '';
  const number = NUMBERS[name] ?? FUNCTION_KEYS[Number(/^f(\d+)$/.exec(name)?.[1]) - 1];
  if (number) return `\x1b[${number}${modifiers}~`;
  if (LETTERS[name]) return `\x1b[${modifiers && `1${modifiers}`}${LETTERS[name]}`;
  if (key === 'shift+tab') return '\x1b[Z';
  // A bare ESC would join the next key as Alt, depending on timing. `write('\x1b')` sends one.
  if (name === 'escape') return `\x1b[27${modifiers}u`;
  const character = CHARACTERS[name] ?? name;
  if ([...character].length > 1) throw new Error(`Unknown key "${key}"`);
  const sent = ctrl ? String.fromCharCode(character.charCodeAt(0) & 0x1f) : character;
  return alt ? `\x1b${sent}` : sent;
}

function environment(changes: Options['env']) {
  const inherited = Object.entries(process.env).filter(([name]) => !TERMINAL_VARIABLES.test(name));
  const own = { TERM: 'xterm-256color', COLORTERM: 'truecolor', LANG: 'C.UTF-8' };
  const all = { ...Object.fromEntries(inherited), ...own, ...changes };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** Node treats a hang-up as the end of a pty's output, even when some is still unread. */
function readRemaining(descriptor: number, receive: (chunk: Buffer) => void): void {
  try {
    for (;;) {
      const chunk = Buffer.alloc(4096);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      receive(chunk.subarray(0, length));
    }
  } catch {
    // On Linux the true end is an error, EIO.
  }
}

/** Runs the built CLI in a pty. */
export function start(args: string[], options: Options = {}) {
  return startProgram(process.execPath, [CLI, ...args], options);
}

/** Runs any program in a pty, read back through xterm.js. It is ended when the test finishes. */
export function startProgram(file: string, args: string[], options: Options = {}) {
  const { cwd, cols = 80, rows = 24, answers = true } = options;
  const xterm = createXterm(cols, rows);
  const pty = spawn(file, args, { cwd, cols, rows, env: environment(options.env), encoding: null });
  const chunks: Buffer[] = [];
  let isRunning = true;
  let unparsed = 0;
  const write = (raw: string) => void (isRunning && pty.write(raw));

  function receive(chunk: Buffer): void {
    chunks.push(chunk);
    unparsed++;
    xterm.terminal.write(chunk, () => unparsed--);
  }
  pty.onData(receive);
  pty.on('end', () => readRemaining(pty.fd, receive));
  if (answers) xterm.terminal.onData(write);
  /** Resolves once the screen shows all that the program wrote. */
  const exited = new Promise<{ exitCode: number; signal: number }>((resolve) => {
    pty.onExit(({ exitCode, signal = 0 }) => {
      isRunning = false;
      xterm.write('').then(() => resolve({ exitCode, signal }));
    });
  });

  let hasExited = false;
  exited.then(() => {
    hasExited = true;
  });

  onTestFinished(async () => {
    if (!isRunning) return;
    // A hang-up first, so that the program ends its own children.
    pty.resume();
    pty.kill('SIGHUP');
    const force = setTimeout(() => pty.kill('SIGKILL'), 3000);
    await exited;
    clearTimeout(force);
  });

  let lastRead = { version: '', text: '' };
  /** Reading a large screen at every poll would be a good part of what a test costs. */
  function screenText(): string {
    const version = [chunks.length, unparsed, xterm.terminal.cols, xterm.terminal.rows].join();
    if (version !== lastRead.version || unparsed > 0) lastRead = { version, text: xterm.text() };
    return lastRead.text;
  }

  function isMet(condition: Condition): boolean {
    const text = screenText();
    if (typeof condition === 'string') return text.includes(condition);
    return condition instanceof RegExp ? text.search(condition) >= 0 : Boolean(condition(text));
  }

  /**
   * A pty delivers a frame in pieces, so text may show before the rest of its frame has. Without
   * synchronized output to mark a frame's end, a poll in which nothing more arrives is taken for it.
   */
  async function restOfFrame(): Promise<void> {
    for (let polls = 0, seen = -1; polls < MAX_FRAME_POLLS && !hasExited; polls++) {
      const isComplete = seen === chunks.length || chunks.at(-1)?.toString().endsWith(END_OF_FRAME);
      if (isComplete && unparsed === 0 && !xterm.modes.has(SYNCHRONIZED_OUTPUT)) return;
      seen = chunks.length;
      await delay(POLL_MS);
    }
  }

  async function waitUntil(condition: Condition, wanted: boolean): Promise<void> {
    const deadline = Date.now() + WAIT_TIMEOUT_MS;
    while (isMet(condition) !== wanted) {
      // A predicate may look beyond the screen, which cannot change once the program has gone.
      if (Date.now() > deadline || (hasExited && typeof condition !== 'function')) {
        const what = `${condition}${wanted ? '' : ' to go'}`;
        const state = isRunning ? '' : ' The program has exited.';
        throw new Error(`Gave up waiting for ${what}.${state} The screen:\n${xterm.text()}`);
      }
      await delay(POLL_MS);
    }
    await restOfFrame();
  }

  const mouse = (code: number, x: number, y: number, end = 'M') =>
    `\x1b[<${code};${x + 1};${y + 1}${end}`;

  return {
    pid: pty.pid,
    exited,
    terminal: xterm.terminal,
    modes: xterm.modes,
    rows: xterm.rows,
    text: xterm.text,
    cell: xterm.cell,
    find: xterm.find,
    isRestored: xterm.isRestored,
    /** How many bytes the program has written. */
    get bytes() {
      return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    },
    get output() {
      return Buffer.concat(chunks).toString();
    },
    waitFor: (condition: Condition) => waitUntil(condition, true),
    waitForGone: (condition: Condition) => waitUntil(condition, false),
    write,
    type: write,
    press: (...keys: string[]) => write(keys.map(keyBytes).join('')),
    click: (x: number, y: number) => write(mouse(0, x, y) + mouse(0, x, y, 'm')),
    wheel: (x: number, y: number, direction: keyof typeof WHEEL) =>
      write(mouse(WHEEL[direction], x, y)),
    resize(newCols: number, newRows: number) {
      xterm.terminal.resize(newCols, newRows);
      pty.resize(newCols, newRows);
    },
    kill: (signal: NodeJS.Signals) => pty.kill(signal),
    /** Acts as a terminal that is frozen, or behind a stalled connection. */
    stopReading: () => pty.pause(),
    resumeReading: () => pty.resume(),
    /** Acts as if the terminal's window were closed. */
    hangUp: () => pty.destroy(),
  };
}
