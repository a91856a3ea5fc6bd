/**
 * Runs a command of the built CLI inside this process, for the tests and the docs' pictures. That
 * saves starting Node, the program and jq each time, which is nearly all that a small command costs.
 */
import { createRequire } from 'node:module';
import type * as Launcher from '../cli/launcher.ts';
import type * as Main from '../cli/main.ts';

export interface CommandResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

interface Options {
  readonly cwd?: string;
  /** Overrides the CLI's environment, but not that of programs it starts. Undefined removes one. */
  readonly env?: NodeJS.ProcessEnv;
}

function loadCli(): typeof Main {
  const launcher: typeof Launcher = createRequire(import.meta.url)('../dist/launcher.cjs');
  return launcher.loadScript('program/cli-main.cjs') as typeof Main;
}

/** Returns the values that the variables had. */
function setEnvironment(changes: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const previous: NodeJS.ProcessEnv = {};
  for (const [name, value] of Object.entries(changes)) {
    previous[name] = process.env[name];
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
  return previous;
}

/** Collects what is written to a stream, until the returned function is called for the text. */
function capture(stream: NodeJS.WriteStream): () => string {
  const { write } = stream;
  let text = '';
  stream.write = (chunk) => {
    text += chunk;
    return true;
  };
  return () => {
    stream.write = write;
    return text;
  };
}

async function run(args: string[], { cwd = '.', env = {} }: Options): Promise<CommandResult> {
  // The real programs would run in place of a test's stand-ins.
  if ('PATH' in env) throw new Error('PATH can be changed only for a process of its own');
  const { execute } = loadCli();
  const previousCwd = process.cwd();
  process.chdir(cwd);
  const previousEnv = setEnvironment(env);
  const [stdout, stderr] = [capture(process.stdout), capture(process.stderr)];
  try {
    const { code, message } = await execute(args);
    if (message !== undefined) process.stderr.write(`tui: ${message}\n`);
    return { code, stdout: stdout(), stderr: stderr() };
  } finally {
    for (const restore of [stdout, stderr]) restore();
    process.exitCode = undefined;
    setEnvironment(previousEnv);
    process.chdir(previousCwd);
  }
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * Not for a command that needs a terminal, stdin, plugins or the process's exit. Commands take
 * turns, because each has the process's folder, environment and output.
 */
export function runInProcess(args: string[], options: Options = {}): Promise<CommandResult> {
  const result = queue.then(() => run(args, options));
  queue = result.catch(() => {});
  return result;
}
