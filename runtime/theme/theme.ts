import type { BorderKind, ColorName, LevelName } from '../../schema/names.ts';
import type { Color } from '../screen/color.ts';
import type { Style } from '../screen/style.ts';
import type { Palette } from '../screen/style-words.ts';

/** A theme in words, complete: what its file says, over the themes that it extends. */
export interface ThemeSpec {
  readonly name: string;
  /** The file that it was read from. */
  readonly path?: string;
  readonly colors: Readonly<Record<string, string>>;
  readonly series: readonly string[];
  readonly levels: Readonly<Record<string, string>>;
  readonly styles: Readonly<Record<string, string>>;
  readonly border: BorderKind;
  /** Colour may tell the user nothing: marks and patterns stand in for it, and no node changes it. */
  readonly isStark?: boolean;
}

export const STYLE_NAMES = ['title', 'focus', 'header', 'selected'] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** A theme, ready to draw with. */
export interface Theme extends Palette {
  readonly spec: ThemeSpec;
  readonly colors: Readonly<Record<ColorName, Color>>;
  /** Each colour as a style for text. */
  readonly ink: Readonly<Record<ColorName, Style>>;
  readonly styles: Readonly<Record<StyleName, Style>>;
  readonly levels: Readonly<Record<LevelName, Style>>;
  readonly border: BorderKind;
  /** The colour of the nth series. They repeat. */
  series(index: number): Color;
}
