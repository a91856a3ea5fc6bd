/** A panel's chrome: the border, title, caption and stale-data warning around its widget. */
import type { BorderKind } from '../../../schema/names.ts';
import type { Decoration } from '../../config/plan.ts';
import type { Area } from '../../screen/area.ts';
import { ALL_SIDES, drawBorder } from '../../screen/border.ts';
import { type Line, lineWidth, span, truncateLine } from '../../screen/line.ts';
import type { Sides, Size } from '../../screen/rect.ts';
import { INVERSE, mergeStyles, type Style } from '../../screen/style.ts';
import { type Text, toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';

export interface Chrome {
  readonly kind: BorderKind;
  readonly sides: Sides<boolean>;
  readonly lineStyle: Style | undefined;
  readonly title: Line;
  /** The cells taken on each side, padding included. */
  readonly insets: Sides<number>;
}

export interface ChromeState {
  readonly isFocused: boolean;
  readonly caption?: Text;
  /** Why the data is stale, or something else to know about it. It takes the caption's place. */
  readonly warning?: string;
  /** For the top right corner: a spinner while the data is outdated, or the progress of its reading. */
  readonly activity?: string;
}

const NO_SIDES: Sides<boolean> = { top: false, right: false, bottom: false, left: false };

function paddingOf(padding: NonNullable<Decoration['padding']>): Sides<number> {
  const [top = 0, right = top, bottom = top, left = right] =
    typeof padding === 'number' ? [padding] : padding;
  return { top, right, bottom, left };
}

function borderOf(
  { border, title }: Decoration,
  theme: Theme,
): Pick<Chrome, 'kind' | 'sides' | 'lineStyle'> {
  const choice = border ?? title !== undefined;
  if (typeof choice !== 'object') {
    const kind = typeof choice === 'string' ? choice : choice ? theme.border : 'none';
    return { kind, sides: kind === 'none' ? NO_SIDES : ALL_SIDES, lineStyle: undefined };
  }
  const {
    kind = theme.border,
    sides,
    style,
  } = 'length' in choice ? { sides: choice, kind: undefined, style: undefined } : choice;
  const has = (side: keyof Sides<boolean>): boolean =>
    kind !== 'none' && (sides?.includes(side) ?? true);
  const chosen = { top: has('top'), right: has('right'), bottom: has('bottom'), left: has('left') };
  return { kind, sides: chosen, lineStyle: style };
}

/** Content comes first: in a panel too small for both, the border goes, and then the title. */
export function chromeOf(
  decoration: Decoration,
  theme: Theme,
  size: Size,
  isContainer: boolean,
): Chrome {
  const border = borderOf(decoration, theme);
  const { top, right, bottom, left } = border.sides;
  const fits =
    size.height > Number(top) + Number(bottom) && size.width > Number(left) + Number(right);
  const sides = fits ? border.sides : NO_SIDES;
  const title = size.height > 1 ? toLine(decoration.title) : [];
  const hasPadding = !isContainer && size.width >= 12;
  const usual = {
    top: 0,
    bottom: 0,
    left: Number(sides.left && hasPadding),
    right: Number(sides.right && hasPadding),
  };
  const padding = decoration.padding === undefined ? usual : paddingOf(decoration.padding);
  const insets = {
    top: padding.top + Number(sides.top || lineWidth(title) > 0),
    right: padding.right + Number(sides.right),
    bottom: padding.bottom + Number(sides.bottom),
    left: padding.left + Number(sides.left),
  };
  return { ...border, sides, title, insets };
}

/** Text to set into a border, with a space on each side. */
function borderLabel(line: Line, room: number): Line {
  const shown = truncateLine(line, room - 2);
  return lineWidth(shown) === 0 ? [] : [span(' '), ...shown, span(' ')];
}

export function drawChrome(area: Area, chrome: Chrome, theme: Theme, state: ChromeState): void {
  const { kind, sides, title } = chrome;
  const focus = state.isFocused ? theme.styles.focus : undefined;
  // If the focus style changes no colour, a thicker line shows focus.
  const isColorless =
    focus && (theme.isStark || (focus.fg ?? theme.colors.border) === theme.colors.border);
  const canThicken = kind !== 'ascii' && kind !== 'none';
  const lineStyle = focus ?? mergeStyles(theme.ink.border, chrome.lineStyle);
  drawBorder(area, isColorless && canThicken ? 'thick' : kind, lineStyle, sides);

  const margin = area.width >= 12 ? 2 : 1;
  const room = area.width - 2 * margin;
  // If no line can thicken either, an inverse title shows focus.
  const isHeavier = canThicken && kind !== 'thick' && Object.values(sides).includes(true);
  const emphasis = isColorless && !isHeavier ? { attributes: INVERSE } : undefined;
  const style = mergeStyles(mergeStyles(theme.styles.title, focus), emphasis);
  if (sides.top) area.line(margin, 0, borderLabel(title, room), { style });
  else if (title.length > 0) area.line(chrome.insets.left, 0, title, { style });

  if (state.activity) {
    const line = sides.top ? borderLabel([span(state.activity)], room) : [span(state.activity)];
    const [x, width] = sides.top ? [margin, room] : [0, area.width];
    area.line(x, 0, line, { width, align: 'right', style: theme.ink.primary });
  }

  const y = area.height - 1;
  if (state.warning !== undefined) {
    const words = toLine(state.warning);
    const line = sides.bottom ? borderLabel(words, room) : [span(' '), ...words];
    // Without a border the warning lies over the content, so it leaves half of that in view.
    const width = sides.bottom ? room : Math.ceil(area.width / (area.height > 1 ? 1 : 2));
    const align = sides.bottom ? 'left' : 'right';
    area.line(sides.bottom ? margin : area.width - width, y, line, {
      width,
      align,
      style: theme.ink.warning,
    });
  } else if (sides.bottom && state.caption) {
    const line = borderLabel(toLine(state.caption), room);
    area.line(margin, y, line, { width: room, align: 'right', style: theme.ink.muted });
  }
}
