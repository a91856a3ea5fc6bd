import {
  ATTRIBUTES,
  BG,
  CELL_WORDS,
  type CellBuffer,
  type Extras,
  FG,
  HAS_EXTRAS,
  SPACE,
} from '../../screen/buffer.ts';
import { type Color, DEFAULT_COLOR, paletteIndex, toRgb } from '../../screen/color.ts';
import * as bits from '../../screen/style.ts';
import { UNDERLINE, UNDERLINE_MASK, UNDERLINE_SHIFT } from '../../screen/style.ts';
import { END_LINK, RESET_STYLE, selectStyle, startLink } from '../sequences.ts';
import type { ColorDepth, Features } from '../terminal.ts';
import { degrade, degradeText } from './degrade-color.ts';
import { memoize } from './memoize.ts';

/** The features that affect how a frame is written. Links and UTF-8 default to on. */
export type OutputFeatures = Partial<Features>;

/** The attributes that show even on a space. */
const VISIBLE_ON_SPACE = bits.INVERSE | bits.STRIKE | UNDERLINE_MASK | HAS_EXTRAS;

/** Whether the cell at this offset shows nothing but its background. */
export function isBlank(words: Uint32Array, at: number): boolean {
  return words[at] === SPACE && ((words[at + ATTRIBUTES] ?? 0) & VISIBLE_ON_SPACE) === 0;
}

interface SgrState {
  readonly fg: Color;
  readonly bg: Color;
  readonly attributes: number;
  readonly underlineColor: Color;
}

const DEFAULT_STATE: SgrState = {
  fg: DEFAULT_COLOR,
  bg: DEFAULT_COLOR,
  attributes: 0,
  underlineColor: DEFAULT_COLOR,
};

/** Tracks the terminal's current style (SGR state and link), and changes it in the fewest bytes. */
export class SgrEncoder {
  private state = DEFAULT_STATE;
  private link: string | undefined;
  /** The last cell's style before degrading. Most cells have the same as the one before. */
  private fg = DEFAULT_COLOR;
  private bg = DEFAULT_COLOR;
  private attributes = 0;

  constructor(
    public depth: ColorDepth,
    public features: OutputFeatures = {},
  ) {}

  /** Whether a cell can be written in the current style. */
  matches(words: Uint32Array, at: number): boolean {
    if (words[at + BG] !== this.bg || this.attributes & HAS_EXTRAS) return false;
    if (words[at + FG] === this.fg && words[at + ATTRIBUTES] === this.attributes) return true;
    return isBlank(words, at) && (this.attributes & VISIBLE_ON_SPACE) === 0;
  }

  /** Returns the style change to write before a cell's glyph. */
  changeFor({ words, extras }: CellBuffer, index: number): string {
    const at = index * CELL_WORDS;
    if (this.matches(words, at)) return '';
    this.bg = words[at + BG] ?? DEFAULT_COLOR;
    if (isBlank(words, at)) {
      this.attributes &= ~VISIBLE_ON_SPACE;
    } else {
      this.fg = words[at + FG] ?? DEFAULT_COLOR;
      this.attributes = words[at + ATTRIBUTES] ?? 0;
    }
    const extra = this.attributes & HAS_EXTRAS ? extras[index] : undefined;
    const link = this.features.hyperlinks === false ? undefined : extra?.link;
    return this.changeState(this.targetState(extra)) + this.changeLink(link);
  }

  /** Returns the sequence that closes the open link, if there is one. */
  endLink(): string {
    return this.changeLink(undefined);
  }

  /** Returns the sequence that restores the terminal's default style. */
  reset(): string {
    this.fg = DEFAULT_COLOR;
    this.bg = DEFAULT_COLOR;
    this.attributes = 0;
    return this.changeState(DEFAULT_STATE) + this.endLink();
  }

  private targetState(extra: Extras | undefined): SgrState {
    const { depth } = this;
    const { styledUnderlines } = this.features;
    let attributes = this.attributes & ~HAS_EXTRAS;
    if (attributes & UNDERLINE_MASK && !styledUnderlines) {
      attributes = bits.addAttributes(attributes, UNDERLINE);
    }
    const underlineColor = styledUnderlines ? extra?.underlineColor : undefined;
    return {
      fg: degradeText(this.fg, this.bg, depth),
      bg: degrade(this.bg, depth),
      attributes,
      underlineColor: degrade(underlineColor ?? DEFAULT_COLOR, depth),
    };
  }

  private changeState(state: SgrState): string {
    const steps = transitionParameters(this.state, state);
    const removesStyle =
      this.state.attributes & ~state.attributes ||
      state.fg === DEFAULT_COLOR ||
      state.bg === DEFAULT_COLOR;
    this.state = state;
    if (steps === '') return '';
    if (removesStyle) {
      const fromDefault = transitionParameters(DEFAULT_STATE, state);
      if (fromDefault === '') return RESET_STYLE;
      if (fromDefault.length + 2 < steps.length) return selectStyle(`0;${fromDefault}`);
    }
    return selectStyle(steps);
  }

  private changeLink(link: string | undefined): string {
    if (link === this.link) return '';
    this.link = link;
    return link === undefined ? END_LINK : startLink(link);
  }
}

/** Returns the SGR parameters that change one state into another. */
function transitionParameters(from: SgrState, to: SgrState): string {
  let list = '';
  if (from.attributes !== to.attributes) {
    list = attributeParameters((from.attributes << 16) | to.attributes);
  }
  if (from.fg !== to.fg) list = appendParameter(list, foreground(to.fg));
  if (from.bg !== to.bg) list = appendParameter(list, background(to.bg));
  if (from.underlineColor !== to.underlineColor) {
    list = appendParameter(list, colorParameters(to.underlineColor, 50));
  }
  return list;
}

function appendParameter(list: string, next: string): string {
  return list === '' ? next : `${list};${next}`;
}

const ATTRIBUTE_CODES = [
  { bit: bits.BOLD, on: 1, off: 22 },
  { bit: bits.DIM, on: 2, off: 22 },
  { bit: bits.ITALIC, on: 3, off: 23 },
  { bit: bits.BLINK, on: 5, off: 25 },
  { bit: bits.INVERSE, on: 7, off: 27 },
  { bit: bits.HIDDEN, on: 8, off: 28 },
  { bit: bits.STRIKE, on: 9, off: 29 },
];

/** The key holds the old attributes in its upper 16 bits, and the new ones in its lower. */
const attributeParameters = memoize((change) => {
  const [from, to] = [change >> 16, change & 0xffff];
  const offs = new Set(ATTRIBUTE_CODES.filter(({ bit }) => from & ~to & bit).map(({ off }) => off));
  // One code ends both bold and dim, so the one that stays is set again.
  const ons = ATTRIBUTE_CODES.filter(
    ({ bit, off }) => to & bit && (offs.has(off) || !(from & bit)),
  );
  const codes: (number | string)[] = [...offs, ...ons.map(({ on }) => on)];
  if ((from ^ to) & UNDERLINE_MASK) {
    const kind = (to & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
    codes.push([24, 4][kind] ?? `4:${kind}`);
  }
  return codes.join(';');
});

const foreground = memoize((color) => colorParameters(color, 30));
const background = memoize((color) => colorParameters(color, 40));

/**
 * Uses semicolons, as the colon form breaks some terminals. Underline colours have no short codes.
 */
function colorParameters(color: Color, base: 30 | 40 | 50): string {
  if (color === DEFAULT_COLOR) return `${base + 9}`;
  const index = paletteIndex(color);
  if (index === undefined) return `${base + 8};2;${toRgb(color)?.join(';')}`;
  if (index >= 16 || base === 50) return `${base + 8};5;${index}`;
  return `${index < 8 ? base + index : base + 60 + index - 8}`;
}
