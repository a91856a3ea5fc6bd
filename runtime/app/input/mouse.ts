import type { MouseEvent, WheelEvent } from '../../screen/events.ts';
import { contains } from '../../screen/rect.ts';
import type { Text } from '../../screen/text.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Controls } from '../controls.ts';
import { lineage } from '../panels/lineage.ts';
import type { Panel } from '../panels/panel.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import { pageAt } from '../surround/page-bar.ts';
import { offer, select } from './offer.ts';

const DOUBLE_CLICK_MS = 400;
const TOOLTIP_MS = 500;

export interface Tooltip {
  readonly text: Text;
  readonly x: number;
  readonly y: number;
}

/** Routes the mouse, and remembers what it holds and hovers over. */
export class Mouse {
  tooltip?: Tooltip;
  /** The panel that took the press, and so gets the drags and the release. */
  private holder?: Panel;
  private hovered: readonly Panel[] = [];
  private lastPress?: { readonly spot: string; readonly at: number };
  private cancelTooltip?: Cancel;

  constructor(
    private readonly controls: Controls,
    private readonly onChange: () => void,
  ) {}

  receive(event: MouseEvent | WheelEvent): void {
    const { stage } = this.controls.board;
    const action = event.type === 'mouse' ? event.action : 'wheel';
    const under = stage.panelAt(event.x, event.y);
    this.rest();
    if (this.holder && (action === 'drag' || action === 'release')) {
      this.send(this.holder, event);
      if (action === 'release') this.holder = undefined;
      return;
    }
    const open = stage.focused?.isOpen ? stage.focused : undefined;
    const isReached = ({ widget, rect, inner }: Panel): boolean =>
      action === 'wheel' || contains(widget.takesBorder ? rect : inner, event.x, event.y);
    const reached = open ? [open] : lineage(under).filter(isReached);
    if (action === 'move') this.hover(open ? undefined : under, reached, event);
    if (action === 'press' && !open) this.focusAt(under, event);
    const taker = reached.find((panel) => this.send(panel, event));
    if (action !== 'press') return;
    this.holder = taker;
    if (taker && this.isSecondPress(event)) select(taker, this.controls);
  }

  /** Puts the tooltip away, as any other input does. */
  rest(): void {
    this.cancelTooltip?.();
    if (this.tooltip) this.onChange();
    this.tooltip = undefined;
  }

  private send(panel: Panel, event: MouseEvent | WheelEvent): boolean {
    return offer(
      panel,
      { ...event, x: event.x - panel.inner.x, y: event.y - panel.inner.y },
      this.controls,
    );
  }

  private focusAt(under: Panel | undefined, { x, y }: MouseEvent | WheelEvent): void {
    const { board } = this.controls;
    const { stage } = board;
    const page = stage.hasDialog ? undefined : pageAt(board, x, y);
    const stops = stage.tabStops;
    const stop = lineage(under).find((panel) => stops.includes(panel));
    if (page !== undefined) stage.showPage(page);
    else if (stop) stage.focus(stop);
  }

  private isSecondPress({ x, y }: MouseEvent | WheelEvent): boolean {
    const press = { spot: `${x} ${y}`, at: this.controls.board.clock.elapsed() };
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
    const { board, terminal } = this.controls;
    for (const left of this.hovered) if (!within.includes(left)) left.notify('leave');
    this.hovered = within;
    const shapes = within.map((panel) =>
      panel.ask((widget, context) =>
        widget.pointer?.(x - panel.inner.x, y - panel.inner.y, context),
      ),
    );
    const overBar = pageAt(board, x, y) === undefined ? 'default' : 'pointer';
    terminal.setPointer(shapes.find((shape) => shape && shape !== 'default') ?? overBar);
    const text = tooltipOf(under);
    if (text === undefined) return;
    this.cancelTooltip = board.clock.after(TOOLTIP_MS, () => {
      this.tooltip = { text, x, y };
      this.onChange();
    });
  }
}
