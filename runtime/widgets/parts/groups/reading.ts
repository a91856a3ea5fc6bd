import { formatNumber, round } from '../../../formats/quantity.ts';
import { type Line, span } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { strong } from '../lines.ts';
import { flagged, numberLine, thresholdStyle } from '../numbers.ts';
import { finite, type Scale, share } from '../plot/scale.ts';
import type { BarOptions } from './data.ts';

/** How full something is: the percentage, or with `unit` or `format` the number itself. */
export function readingLine(
  value: number | null,
  scale: Scale,
  options: BarOptions,
  theme: Theme,
): Line {
  if (value === null) return [span('–', theme.ink.muted)];
  const percent = `${formatNumber(round(finite(share(scale, value) * 100), 1))}%`;
  const line =
    options.unit !== undefined || options.format ? numberLine(value, options) : [span(percent)];
  return strong(
    flagged(line, value, options.thresholds),
    thresholdStyle(value, options.thresholds),
  );
}
