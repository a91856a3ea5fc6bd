import type { Environment } from '../terminal/terminal.ts';

/** What the user has asked for, to make a dashboard usable. */
export interface Access {
  /** Plain lines for a screen reader, in place of drawing. */
  readonly accessible?: boolean;
  readonly reducedMotion?: boolean;
  readonly highContrast?: boolean;
}

/** Each is on if its flag or its variable says so. */
export function accessFrom(flags: Access, env: Environment): Access {
  const isSet = (name: string): boolean => !/^(?:0|false|)$/.test(env[name] ?? '');
  const accessible = flags.accessible || isSet('TUI_ACCESSIBLE');
  return {
    accessible,
    reducedMotion: accessible || flags.reducedMotion || isSet('TUI_REDUCED_MOTION'),
    highContrast: flags.highContrast || isSet('TUI_HIGH_CONTRAST'),
  };
}
