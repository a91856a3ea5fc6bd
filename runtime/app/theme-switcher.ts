import { createLoadContext } from '../config/files.ts';
import { withStylesOf } from '../config/theme/choose.ts';
import { loadTheme } from '../config/theme.ts';
import { themeNames } from '../config/theme-names.ts';
import { formatColor } from '../screen/color.ts';
import { degrade } from '../terminal/output/degrade-color.ts';
import type { ColorDepth, Terminal } from '../terminal/terminal.ts';
import { EMPTY_THEME_SPEC, resolveTheme, withoutColor } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';
import type { Accessibility } from './accessibility.ts';

const HIGH_CONTRAST = 'high-contrast';

/** The theme to draw with: the dashboard's own, or the built-in one that the user has switched to. */
export function themeToShow(
  own: ThemeSpec,
  chosen: string | undefined,
  depth: ColorDepth,
  { highContrast }: Accessibility = {},
): ThemeSpec {
  const name = highContrast ? HIGH_CONTRAST : chosen;
  const named = name === undefined ? own : withStylesOf(own, loadTheme(name, createLoadContext()));
  const spec = highContrast ? { ...named, isStark: true } : named;
  if (depth === 'truecolor') return spec;
  return depth === 'none' ? withoutColor(spec) : withoutFades(spec);
}

/**
 * A fade needs true colour: in fewer it breaks into bands of other hues. Nothing is mixed with a
 * palette colour, so making the background one turns fades off.
 */
function withoutFades(spec: ThemeSpec): ThemeSpec {
  const background = formatColor(degrade(resolveTheme(spec).colors.background, '256'));
  return { ...spec, colors: { ...spec.colors, background } };
}

/** The palette's cyan and yellow are faint on white, and fainter where bold also brightens them. */
const ON_LIGHT: Readonly<Record<string, string>> = { cyan: 'blue', blue: '30', yellow: '130' };

/** The `default` theme takes the terminal's background, and so has to suit either kind. */
function adaptToScheme(spec: ThemeSpec, scheme: Terminal['scheme']): ThemeSpec {
  if (scheme !== 'light' || spec.name !== 'default') return spec;
  const colors = Object.entries(spec.colors).map(([name, word]) => [name, ON_LIGHT[word] ?? word]);
  return { ...spec, colors: Object.fromEntries(colors) };
}

/** Holds which theme is shown: the dashboard's own, or a built-in one that the user has switched to. */
export class ThemeSwitcher {
  private pair = { dark: EMPTY_THEME_SPEC, light: EMPTY_THEME_SPEC };
  private chosen?: string;

  constructor(
    private readonly terminal: Pick<Terminal, 'depth' | 'scheme'>,
    private readonly show: (spec: ThemeSpec) => void,
    private readonly accessibility: Accessibility = {},
  ) {}

  /** The dashboard's own theme, for the terminal's background as it is now. */
  get own(): ThemeSpec {
    return this.pair[this.terminal.scheme ?? 'dark'];
  }

  /** The themes to choose from, the dashboard's own first. */
  get names(): string[] {
    return [...new Set([this.own.name, ...themeNames()])];
  }

  /** Sets the dashboard's own themes. If they changed, they replace one that the user switched to. */
  setOwn(dark: ThemeSpec, light = dark): void {
    if (JSON.stringify({ dark, light }) !== JSON.stringify(this.pair)) this.chosen = undefined;
    this.pair = { dark, light };
    this.update();
  }

  /** Shows the theme that suits the terminal now. */
  update(): void {
    const spec = themeToShow(this.own, this.chosen, this.terminal.depth, this.accessibility);
    this.show(adaptToScheme(spec, this.terminal.scheme));
  }

  /** Returns false if there is no such theme. */
  choose(name: string): boolean {
    if (!this.names.includes(name)) return false;
    this.chosen = name === this.own.name ? undefined : name;
    this.update();
    return true;
  }

  /** Switches to the next theme, and returns its name. */
  next(): string {
    if (this.accessibility.highContrast) return HIGH_CONTRAST;
    const { names } = this;
    const name =
      names[(names.indexOf(this.chosen ?? this.own.name) + 1) % names.length] ?? this.own.name;
    this.choose(name);
    return name;
  }
}
