import { systemClock } from '../sources/scheduling/clock.ts';
import { openLines, openTerminal } from '../terminal/tty.ts';
import { type Access, accessFrom } from './access.ts';
import type { RunnerOptions } from './runner.ts';

/** Takes this process's terminal, to draw on or to narrate to, as the flags and the environment ask. */
export async function openFor(
  flags: Access & { readonly inline?: number },
): Promise<Pick<RunnerOptions, 'terminal' | 'access' | 'narrator'>> {
  const access = accessFrom(flags, process.env);
  if (!access.accessible) return { access, terminal: openTerminal(flags.inline) };
  const { Narrator } = await import('./narration/narrator.ts');
  const terminal = openLines();
  return { access, terminal, narrator: new Narrator(systemClock, (lines) => terminal.say(lines)) };
}
