import { History } from '../../runtime/formats/history.ts';
import { unlessDataError } from '../../runtime/widgets/parts/value-change.ts';
import { builtInTheme } from './widget.ts';

/** Local noon, so that it is a round time in every zone. */
export const NOON = new Date(2025, 5, 16, 12).getTime();

/** A tracked input after these samples, a second apart from noon on. */
export function sampled(...samples: unknown[]) {
  const history = new History();
  for (const [index, sample] of samples.entries()) {
    history.push(NOON + index * 1000, unlessDataError(() => history.read(sample, '.')) ?? null);
  }
  return { value: samples.at(-1), history };
}

export const dark = builtInTheme('dark');

export const thresholds = [
  { from: 70, style: dark.ink.warning },
  { from: 90, style: dark.ink.error },
];
