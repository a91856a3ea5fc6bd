import type { MouseEvent, WheelEvent } from '../../screen/events.ts';
import { contains } from '../../screen/rect.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Controls } from '../controls.ts';
import type { Tooltip } from '../overlays/tooltip.ts';
import type { Panel } from '../panels/panel.ts';
import { pathToRoot } from '../panels/panel.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import { pageAt } from '../view/page-bar.ts';
import { dispatch, runOnSelect } from './dispatch.ts';

const DOUBLE_CLICK_MS = 400;
const TOOLTIP_MS = 500;

/** Sends mouse events to panels, and tracks drags, hovering and double clicks. */
export class MouseRouter {
  tooltip?: Tooltip;
  /** The panel that took the press, and so gets the drags and the release. */
  private captor?: Panel;
  private hovered: readonly Panel[] = [];
  private lastPress?: { readonly spot: string; readonly at: number };
  private cancelTooltip?: Cancel;

  constructor(
    private readonly controls: Controls,
    private readonly onChange: () => void,
  ) {}

  route(event: MouseEvent | WheelEvent): void {
    const { navigation } = this.controls.view;
    const action = event.type === 'mouse' ? event.action : 'wheel';
    const under = this.controls.view.panelAt(event.x, event.y);
    this.hideTooltip();
    if (this.captor && (action === 'drag' || action === 'release')) {
      this.send(this.captor, event);
      if (action === 'release') this.captor = undefined;
      return;
    }
    const open = navigation.focused?.isOpen ? navigation.focused : undefined;
    const isReached = ({ widget, rect, inner }: Panel): boolean =>
      action === 'wheel' || contains(widget.takesBorder ? rect : inner, event.x, event.y);
    const reached = open ? [open] : pathToRoot(under).filter(isReached);
    if (action === 'move') this.hover(open ? undefined : under, reached, event);
    if (action === 'press' && !open) this.focusAt(under, event);
    const handler = reached.find((panel) => this.send(panel, event));
    if (action !== 'press') return;
    this.captor = handler;
    if (handler && this.isDoubleClick(event)) runOnSelect(handler, this.controls);
  }

  hideTooltip(): void {
    this.cancelTooltip?.();
    if (this.tooltip) this.onChange();
    this.tooltip = undefined;
  }

  private send(panel: Panel, event: MouseEvent | WheelEvent): boolean {
    return dispatch(
      panel,
      { ...event, x: event.x - panel.inner.x, y: event.y - panel.inner.y },
      this.controls,
    );
  }

  private focusAt(under: Panel | undefined, { x, y }: MouseEvent | WheelEvent): void {
    const { view } = this.controls;
    const { navigation } = view;
    const page = navigation.hasDialog ? undefined : pageAt(view, x, y);
    const stops = navigation.tabStops;
    const stop = pathToRoot(under).find((panel) => stops.includes(panel));
    if (page !== undefined) navigation.showPage(page);
    else if (stop) navigation.focus(stop);
  }

  private isDoubleClick({ x, y }: MouseEvent | WheelEvent): boolean {
    const press = { spot: `${x} ${y}`, at: this.controls.instance.data.clock.elapsed() };
    const isSecond =
      this.lastPress?.spot === press.spot && press.at - this.lastPress.at < DOUBLE_CLICK_MS;
    this.lastPress = isSecond ? undefined : press;
    return isSecond;
  }

  private hover(
    under: Panel | undefined,
    within: readonly Panel[],
    { x, y }: MouseEvent | WheelEvent,
  ): void {
    const { view, terminal } = this.controls;
    for (const left of this.hovered) if (!within.includes(left)) left.notify('leave');
    this.hovered = within;
    const shapes = within.map((panel) =>
      panel.call((widget, context) =>
        widget.pointer?.(x - panel.inner.x, y - panel.inner.y, context),
      ),
    );
    const overBar = pageAt(view, x, y) === undefined ? 'default' : 'pointer';
    terminal.setPointer(shapes.find((shape) => shape && shape !== 'default') ?? overBar);
    const text = tooltipOf(under);
    if (text === undefined) return;
    this.cancelTooltip = this.controls.instance.data.clock.after(TOOLTIP_MS, () => {
      this.tooltip = { text, x, y };
      this.onChange();
    });
  }
}
