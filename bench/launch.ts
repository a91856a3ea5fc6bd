import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runOf, tui } from './contenders.ts';
import { type Program, startProgram } from './program.ts';

/** Starts `tui run` with these arguments. */
export function startTui(name: string, ...args: string[]): Program {
  return startProgram(name, runOf(...args), tui.env);
}

/** Writes a dashboard in `folder` that shows each source as text, and gives its path. */
export function showing(folder: string, sources: readonly object[]): string {
  const path = join(folder, 'dashboard.yaml');
  const named = Object.fromEntries(sources.map((source, index) => [`s${index}`, source]));
  const children = Object.keys(named).map((key) => ({ type: 'text', data: `\${{ ${key} }}` }));
  writeFileSync(path, JSON.stringify({ sources: named, layout: { type: 'column', children } }));
  return path;
}

export function shown(program: Program, text: string): Promise<number> {
  return program.waitFor(`"${text}"`, (screen) => screen.some((row) => row.includes(text)));
}

/** Ends the programs when `use` has ended, however it does. */
export async function whileRunning<Result>(
  programs: readonly Program[],
  use: () => Promise<Result>,
): Promise<Result> {
  try {
    return await use();
  } finally {
    await Promise.all(programs.map((program) => program.stop()));
  }
}
