import { setTimeout as delay } from 'node:timers/promises';
import { isatty } from 'node:tty';
import type { Rgb } from '../screen/color.ts';
import type { Size } from '../screen/rect.ts';
import { detectDepth } from './depth.ts';
import { isInBackground } from './device.ts';
import { assumeFeatures } from './queries/features.ts';
import { guessScheme } from './queries/scheme.ts';
import type { ColorDepth, Features, Scheme } from './terminal.ts';
import { openTerminal } from './tty.ts';

export interface Findings {
  readonly outcome: 'answered' | 'silent' | 'no-terminal' | 'in-background';
  readonly features: Features;
  readonly depth: ColorDepth;
  readonly scheme: Scheme | undefined;
  readonly background?: Rgb;
  readonly size?: Size;
}

/** Asks the terminal just what a dashboard would, waits for the replies, and leaves no trace. */
export async function examineTerminal(): Promise<Findings> {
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
  const { inquiry } = terminal;
  while (inquiry.isWaiting) await delay(5);
  await inquiry.tmuxAnswer;
  const { features, depth, scheme, wholeSize: size } = terminal;
  terminal.close();
  const outcome = inquiry.hasAnswered ? 'answered' : 'silent';
  return { outcome, features, depth, scheme, background: inquiry.background, size };
}
