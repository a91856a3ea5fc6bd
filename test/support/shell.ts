import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { startProgram } from './pty.ts';

/** An interactive shell with job control, in a pty. `dash` leaves the tty's settings to its jobs. */
export async function startShell(name: 'bash' | 'dash', options = {}) {
  const args = name === 'bash' ? ['--norc', '--noprofile', '-i'] : ['-i'];
  const env = { ...options.env, PS1: 'ready> ', HISTFILE: '', ENV: undefined };
  const shell = startProgram(name, args, { cols: 200, ...options, env });
  const waitForPrompt = () => shell.waitFor(/ready>\s*$/);
  let commands = 0;

  /** Runs a command at the prompt, and returns what it printed. */
  async function run(command: string): Promise<string> {
    await waitForPrompt();
    const answer = new RegExp(`answer ${++commands}: \\[(.*)\\]`);
    shell.type(`printf 'answer %s: [%s]\\n' ${commands} "$(${command})"\r`);
    await shell.waitFor(answer);
    await waitForPrompt();
    return answer.exec(shell.text())[1];
  }

  await waitForPrompt();
  return Object.assign(shell, { run, waitForPrompt });
}

/** Waits until a process is stopped (`T`), or is dead or gone (`Z`). */
export async function waitForState(pid: number, state: 'T' | 'Z'): Promise<void> {
  const read = () => execFileSync('sh', ['-c', `ps -o stat= -p ${pid} || echo Z`]).toString();
  await expect.poll(() => read().trim()[0]).toBe(state);
}
