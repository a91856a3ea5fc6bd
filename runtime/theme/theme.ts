import type { BorderKind, ColorName, LevelName } from '../../schema/names.ts';
import type { Color } from '../screen/color.ts';
import type { Style } from '../screen/style.ts';
import type { Palette } from '../screen/style-words.ts';

/** A complete theme, still as text: its file's values merged over the themes that it extends. */
export interface ThemeSpec {
  readonly name: string;
  /** The file that the theme was read from. */
  readonly path?: string;
  readonly colors: Readonly<Record<string, string>>;
  readonly series: readonly string[];
  readonly levels: Readonly<Record<string, string>>;
  readonly styles: Readonly<Record<string, string>>;
  readonly border: BorderKind;
  /**
   * True if colour must not carry meaning: marks and patterns replace it, and nodes cannot override
   * it.
   */
  readonly isStark?: boolean;
}

export const STYLE_NAMES = ['title', 'focus', 'header', 'selected'] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** A theme with its colours and styles resolved for drawing. */
export interface Theme extends Palette {
  readonly spec: ThemeSpec;
  readonly colors: Readonly<Record<ColorName, Color>>;
  /** Each colour as a style for text. */
  readonly ink: Readonly<Record<ColorName, Style>>;
  readonly styles: Readonly<Record<StyleName, Style>>;
  readonly levels: Readonly<Record<LevelName, Style>>;
  readonly border: BorderKind;
  /** The colour of the nth series. The colours cycle. */
  series(index: number): Color;
}
