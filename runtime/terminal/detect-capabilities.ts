import { setTimeout as delay } from 'node:timers/promises';
import { isatty } from 'node:tty';
import type { Rgb } from '../screen/color.ts';
import type { Size } from '../screen/rect.ts';
import { detectDepth } from './color-depth.ts';
import { isInBackground } from './device.ts';
import { guessScheme } from './queries/color-scheme.ts';
import { assumeFeatures } from './queries/features.ts';
import type { ColorDepth, Features, Scheme } from './terminal.ts';
import { openTerminal } from './tty.ts';

export interface TerminalReport {
  readonly outcome: 'answered' | 'silent' | 'no-terminal' | 'in-background';
  readonly features: Features;
  readonly depth: ColorDepth;
  readonly scheme: Scheme | undefined;
  readonly background?: Rgb;
  readonly size?: Size;
}

/** Sends the same queries as a dashboard, waits for the replies, and restores the terminal. */
export async function detectCapabilities(): Promise<TerminalReport> {
  const { env } = process;
  if (!isatty(1) || isInBackground()) {
    return {
      outcome: isatty(1) ? 'in-background' : 'no-terminal',
      features: assumeFeatures(env),
      depth: detectDepth(env, true),
      scheme: guessScheme(env),
    };
  }
  const terminal = openTerminal(1);
  const { probe } = terminal;
  while (probe.isWaiting) await delay(5);
  await probe.tmuxQuery;
  const { features, depth, scheme, fullSize: size } = terminal;
  terminal.close();
  const outcome = probe.hasAnswered ? 'answered' : 'silent';
  return { outcome, features, depth, scheme, background: probe.background, size };
}
