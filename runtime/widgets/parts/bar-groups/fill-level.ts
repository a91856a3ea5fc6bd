import { type Line, span } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { findMapping, mappedLine } from '../mappings.ts';
import { headline, missingValueLine, numberLine, percentText } from '../number-format.ts';
import type { Scale } from '../plot/scale.ts';
import type { BarOptions } from './data.ts';

/** Formats how full a gauge is: as a percentage, or with `unit` or `format` as the number itself. */
export function fillLevelLine(
  value: number | null,
  scale: Scale,
  options: BarOptions,
  theme: Theme,
): Line {
  if (value === null) return missingValueLine(theme, options.mappings);
  const percent = percentText(scale, value);
  const line =
    options.unit !== undefined || options.format ? numberLine(value, options) : [span(percent)];
  return headline(
    mappedLine(line, findMapping(value, options.mappings)),
    value,
    options.thresholds,
  );
}
