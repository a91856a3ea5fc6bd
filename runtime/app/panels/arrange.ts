import type { Box } from '../../layout/stack.ts';
import {
  inset,
  intersect,
  isEmpty,
  NOWHERE,
  type Rect,
  type Sides,
  type Size,
} from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { type Chrome, chromeOf } from './chrome.ts';
import { fieldsOf, formAround } from './form.ts';
import type { Panel } from './panel.ts';

export function chromeFor(panel: Panel, theme: Theme, size: Size): Chrome {
  const { frame } = panel.look;
  const own = panel.seat.parent?.widget.showsTitles ? { ...frame, title: undefined } : frame;
  // A form's fields have no borders of their own to keep them from its border.
  return chromeOf(own, theme, size, panel.widget.arrange !== undefined && !panel.widget.isForm);
}

/** Whether more height is of no use to it, as to an input, or a row of buttons. */
function isShort({ widget, plan, children }: Panel): boolean {
  if (plan.type !== 'row') return widget.isShort === true;
  return children.length > 0 && children.every(isShort);
}

/** What is stacked takes the height that it needs, unless it says otherwise, if it is short or in a form. */
function isNatural(panel: Panel): boolean {
  const { parent } = panel.seat;
  const isStacked = parent?.widget.isForm || parent?.plan.type === 'column';
  if (panel.plan.isSized || !isStacked) return false;
  // Alone in its column, it has nobody to leave the room to.
  return (parent.children.length > 1 && isShort(panel)) || formAround(panel) !== undefined;
}

function hasBorder(panel: Panel, side: keyof Sides<boolean>, theme: Theme): boolean {
  const { sides } = chromeFor(panel, theme, { width: Infinity, height: Infinity });
  return sides[side] || panel.shownChildren.some((child) => hasBorder(child, side, theme));
}

/** Gives a function that shows a panel as its container sees it. It holds for one pass of layout. */
export function boxesFor(theme: Theme): (panel: Panel) => Box {
  const boxes = new Map<Panel, Box>();

  function measure(panel: Panel, room: Size): Partial<Size> {
    panel.isMeasured = true;
    const { insets } = chromeFor(panel, theme, room);
    const inner = inset({ ...room, x: 0, y: 0 }, insets);
    const children = panel.shownChildren.map(boxOf);
    const waiting = panel.widget.measure ? { height: 1 } : {};
    const needs: Partial<Size> =
      panel.ask((widget, context) => widget.measure?.(context, children), inner) ?? waiting;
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
    const { size, at, 'min-size': min, 'max-size': max } = panel.look.placement;
    // Nested `auto` sizes would otherwise ask the same question exponentially often.
    const answers = new Map<string, Partial<Size>>();
    const box: Box = boxes.get(panel) ?? {
      size: isNatural(panel) ? 'auto' : size,
      min,
      max,
      at: panel.pinnedAt ?? at,
      hasFields: panel.seat.parent?.widget.isForm && fieldsOf(panel).length > 0,
      hasBorder: (side) => hasBorder(panel, side, theme),
      measure(room: Size) {
        const key = `${room.width} ${room.height}`;
        const answer = answers.get(key) ?? measure(panel, room);
        answers.set(key, answer);
        return answer;
      },
    };
    boxes.set(panel, box);
    return box;
  }

  return boxOf;
}

/** Gives every panel under `root` its place, and lists those that show, parents first. */
export function arrange(root: Panel, screen: Rect, theme: Theme): Panel[] {
  const shown: Panel[] = [];
  const boxOf = boxesFor(theme);

  function place(panel: Panel, rect: Rect, within: Rect): void {
    panel.rect = rect;
    panel.clip = intersect(rect, within);
    const { insets, sides } = chromeFor(panel, theme, rect);
    panel.inner = inset(rect, insets);
    panel.box = sides.bottom ? { ...rect, x: -insets.left, y: -insets.top } : undefined;
    if (!isEmpty(panel.clip)) shown.push(panel);
    const children = panel.shownChildren;
    const rects =
      panel.ask((widget, context) => widget.arrange?.(context, children.map(boxOf))) ?? [];
    const { inner } = panel;
    const port = panel.ask((widget, context) => widget.viewport?.(context));
    const view = intersect(
      port ? { ...port, x: inner.x + port.x, y: inner.y + port.y } : inner,
      panel.clip,
    );
    for (const [index, child] of children.entries()) {
      const { x, y, width, height } = rects[index] ?? NOWHERE;
      place(child, { x: inner.x + x, y: inner.y + y, width, height }, view);
    }
  }

  place(root, screen, screen);
  return shown;
}
