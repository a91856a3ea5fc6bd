import type { Box } from '../../layout/stack.ts';
import {
  EMPTY_RECT,
  inset,
  intersect,
  isEmpty,
  type Rect,
  type Sides,
  type Size,
} from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { enclosingForm, fieldsOf } from '../panels/form.ts';
import type { Panel } from '../panels/panel.ts';
import { type Chrome, chromeOf } from './panel-border.ts';

export function chromeFor(panel: Panel, theme: Theme, size: Size): Chrome {
  const { decoration } = panel.props;
  const own = panel.position.parent?.widget.showsTitles
    ? { ...decoration, title: undefined }
    : decoration;
  // A form is padded like a widget, as its fields have no borders to keep them off its own.
  return chromeOf(own, theme, size, panel.widget.arrange !== undefined && !panel.widget.isForm);
}

/** Whether a panel has no use for more height than it measures, like an input or a row of buttons. */
function isShort({ widget, plan, children }: Panel): boolean {
  if (plan.type !== 'row') return widget.isShort === true;
  return children.length > 0 && children.every(isShort);
}

/** Whether a panel's default size is `auto`: it is in a column or a form, and is short or a field. */
function defaultsToAuto(panel: Panel): boolean {
  const { parent } = panel.position;
  const isStacked = parent?.widget.isForm || parent?.plan.type === 'column';
  if (panel.plan.hasExplicitSize || !isStacked) return false;
  // A column's only child fills it.
  return (parent.children.length > 1 && isShort(panel)) || enclosingForm(panel) !== undefined;
}

function hasBorder(panel: Panel, side: keyof Sides<boolean>, theme: Theme): boolean {
  const { sides } = chromeFor(panel, theme, { width: Infinity, height: Infinity });
  return sides[side] || panel.activeChildren.some((child) => hasBorder(child, side, theme));
}

/** Returns a function that describes a panel to its container. It caches, so use it for one layout pass. */
export function boxesFor(theme: Theme): (panel: Panel) => Box {
  const boxes = new Map<Panel, Box>();

  function measure(panel: Panel, room: Size): Partial<Size> {
    panel.isMeasured = true;
    const { insets } = chromeFor(panel, theme, room);
    const inner = inset({ ...room, x: 0, y: 0 }, insets);
    const children = panel.activeChildren.map(boxOf);
    const whileLoading = panel.widget.measure ? { height: 1 } : {};
    const needs: Partial<Size> =
      panel.call((widget, context) => widget.measure?.(context, children), inner) ?? whileLoading;
    return {
      width:
        needs.width === undefined
          ? undefined
          : Math.max(needs.width, 1) + insets.left + insets.right,
      height:
        needs.height === undefined
          ? undefined
          : Math.max(needs.height, 1) + insets.top + insets.bottom,
    };
  }

  function boxOf(panel: Panel): Box {
    const { size, at, 'min-size': min, 'max-size': max } = panel.props.placement;
    // Without this cache, nested `auto` sizes would measure a panel exponentially often.
    const measured = new Map<string, Partial<Size>>();
    const box: Box = boxes.get(panel) ?? {
      size: defaultsToAuto(panel) ? 'auto' : size,
      min,
      max,
      at: panel.pinnedAt ?? at,
      hasFields: panel.position.parent?.widget.isForm && fieldsOf(panel).length > 0,
      hasBorder: (side) => hasBorder(panel, side, theme),
      measure(room: Size) {
        const key = `${room.width} ${room.height}`;
        const needs = measured.get(key) ?? measure(panel, room);
        measured.set(key, needs);
        return needs;
      },
    };
    boxes.set(panel, box);
    return box;
  }

  return boxOf;
}

/** Sets the place of every panel under `root`. Returns the visible ones, parents first. */
export function layOutPanels(root: Panel, screen: Rect, theme: Theme): Panel[] {
  const visible: Panel[] = [];
  const boxOf = boxesFor(theme);

  function place(panel: Panel, rect: Rect, within: Rect): void {
    panel.rect = rect;
    panel.clip = intersect(rect, within);
    const { insets, sides } = chromeFor(panel, theme, rect);
    panel.inner = inset(rect, insets);
    panel.box = sides.bottom ? { ...rect, x: -insets.left, y: -insets.top } : undefined;
    if (!isEmpty(panel.clip)) visible.push(panel);
    const children = panel.activeChildren;
    const rects =
      panel.call((widget, context) => widget.arrange?.(context, children.map(boxOf))) ?? [];
    const { inner } = panel;
    const viewport = panel.call((widget, context) => widget.viewport?.(context));
    const childClip = intersect(
      viewport ? { ...viewport, x: inner.x + viewport.x, y: inner.y + viewport.y } : inner,
      panel.clip,
    );
    for (const [index, child] of children.entries()) {
      const { x, y, width, height } = rects[index] ?? EMPTY_RECT;
      place(child, { x: inner.x + x, y: inner.y + y, width, height }, childClip);
    }
  }

  place(root, screen, screen);
  return visible;
}
