import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tui, tuiArgs } from './implementations.ts';
import { type Program, startProgram } from './pty-program.ts';

/** Starts `tui run` with these arguments. */
export function startTui(name: string, ...args: string[]): Program {
  return startProgram(name, tuiArgs('run', ...args), tui.env);
}

/** Whether a peer can be run. If not, says so. */
export function isInstalled(executable: string): boolean {
  const isFound = spawnSync('sh', ['-c', 'command -v "$0"', executable]).status === 0;
  if (!isFound) console.log(`${executable} is not installed, so tui is not compared with it.\n`);
  return isFound;
}

/** Writes a dashboard in `folder` that shows each source as text, and returns its path. */
export function writeTextDashboard(folder: string, sources: readonly object[]): string {
  const path = join(folder, 'dashboard.yaml');
  const named = Object.fromEntries(sources.map((source, index) => [`s${index}`, source]));
  const children = Object.keys(named).map((key) => ({ type: 'text', data: `\${{ ${key} }}` }));
  writeFileSync(path, JSON.stringify({ sources: named, layout: { type: 'column', children } }));
  return path;
}

export function waitForText(program: Program, text: string): Promise<number> {
  return program.waitFor(`"${text}"`, (screen) => screen.some((row) => row.includes(text)));
}

/** Calls `use`, and then stops the programs, even if it throws. */
export async function withPrograms<Result>(
  programs: readonly Program[],
  use: () => Promise<Result>,
): Promise<Result> {
  try {
    return await use();
  } finally {
    await Promise.all(programs.map((program) => program.stop()));
  }
}
