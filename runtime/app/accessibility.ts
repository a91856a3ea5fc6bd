import type { Environment } from '../terminal/terminal.ts';

/** The user's accessibility settings. */
export interface Accessibility {
  /** Plain lines for a screen reader, in place of drawing. */
  readonly accessible?: boolean;
  readonly reducedMotion?: boolean;
  readonly highContrast?: boolean;
}

/** A setting is on if its flag or its environment variable says so. */
export function readAccessibility(flags: Accessibility, env: Environment): Accessibility {
  const isSet = (name: string): boolean => !/^(?:0|false|)$/.test(env[name] ?? '');
  const accessible = flags.accessible || isSet('TUI_ACCESSIBLE');
  return {
    accessible,
    reducedMotion: accessible || flags.reducedMotion || isSet('TUI_REDUCED_MOTION'),
    highContrast: flags.highContrast || isSet('TUI_HIGH_CONTRAST'),
  };
}
