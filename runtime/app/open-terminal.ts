import { systemClock } from '../sources/scheduling/clock.ts';
import { openLineTerminal, openTerminal } from '../terminal/tty.ts';
import { type Accessibility, readAccessibility } from './accessibility.ts';
import type { AppOptions } from './app.ts';

/** Opens this process's terminal: to draw on, or for a screen reader if a flag or variable says so. */
export async function openFor(
  flags: Accessibility & { readonly inline?: number },
): Promise<Pick<AppOptions, 'terminal' | 'accessibility' | 'narrator'>> {
  const accessibility = readAccessibility(flags, process.env);
  if (!accessibility.accessible) return { accessibility, terminal: openTerminal(flags.inline) };
  const { Narrator } = await import('./screen-reader/narrator.ts');
  const terminal = openLineTerminal();
  return {
    accessibility,
    terminal,
    narrator: new Narrator(systemClock, (lines) => terminal.printLines(lines)),
  };
}
