import { type Line, span } from '../../screen/line.ts';
import { BOLD, type Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../widget.ts';

export function keyStyle(theme: Theme): Style {
  return { ...theme.ink.primary, attributes: BOLD };
}

/** `q quit` */
export function hintLine({ keys, label }: Hint, theme: Theme): Line {
  return [span(keys, keyStyle(theme)), span(` ${label}`, theme.ink.muted)];
}
