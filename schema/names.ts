/** Names that both the schemas and the runtime list. This file loads no library. */

export const COLOR_NAMES = [
  'background',
  'foreground',
  'surface',
  'muted',
  'border',
  'selection',
  'primary',
  'secondary',
  'success',
  'warning',
  'error',
  'info',
] as const;
export type ColorName = (typeof COLOR_NAMES)[number];

/** In rising order of priority. */
export const LEVEL_NAMES = [
  'trace',
  'debug',
  'info',
  'notice',
  'success',
  'warning',
  'error',
  'fail',
  'critical',
  'fatal',
] as const;
export type LevelName = (typeof LEVEL_NAMES)[number];

export const PRESET_NAMES = [
  'default',
  'bright',
  'dim',
  'underlined',
  'minimal',
  'neon',
  'pastel',
  'dark',
  'light',
] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/** A valid name for a source, var, template or id: one that a binding can refer to. */
export const IDENTIFIER = /^[A-Za-z_]\w*$/;

export const BORDER_KINDS = ['none', 'single', 'rounded', 'double', 'thick', 'ascii'] as const;
export type BorderKind = (typeof BORDER_KINDS)[number];
