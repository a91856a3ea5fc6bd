import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { intersect, isEmpty, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { type Panel, pathToRoot } from '../panels/panel.ts';
import type { PanelProps } from '../panels/props.ts';
import { baseStyle, type DrawnChrome, drawPanel } from './draw-panel.ts';
import { layOutPanels } from './layout.ts';

/** Panels can overlap only in a grid whose children name their places. */
function hasOverlap(panels: readonly Panel[]): boolean {
  const pinned = panels.filter(({ props, pinnedAt }) => pinnedAt ?? props.placement.at);
  const overlap = (a: Panel, b: Panel): boolean =>
    a.position.parent === b.position.parent && !isEmpty(intersect(a.clip, b.clip));
  return pinned.some((a, index) => pinned.some((b, other) => other < index && overlap(a, b)));
}

/** The panels that one step of a frame has yet to deal with. */
class DirtySet extends Set<Panel> {
  isAll = true;

  override clear(): void {
    super.clear();
    this.isAll = false;
  }
}

/** Lays out and draws a page into a buffer that it keeps, redoing only the panels that changed. */
export class PageRenderer {
  buffer = new CellBuffer(0, 0);
  /** The panels on the screen, parents first. */
  visible: readonly Panel[] = [];
  /** How often the whole buffer has been cleared, which also erases the status bars. */
  clearCount = 0;

  private readonly toLayOut = new DirtySet();
  private readonly toUpdate = new DirtySet();
  private readonly toDraw = new DirtySet();
  private readonly drawnChrome = new WeakMap<Panel, DrawnChrome>();
  private readonly propsAtLayout = new WeakMap<Panel, PanelProps>();
  private visibleSet = new Set<Panel>();
  /** The bounds and the result of the last layout, as text that is cheap to compare. */
  private boundsKey = '';
  private layoutKey = '';
  private hasOverlap = false;

  invalidate(panel: Panel): void {
    for (const dirty of [this.toLayOut, this.toUpdate, this.toDraw]) dirty.add(panel);
  }

  invalidateAll(): void {
    for (const dirty of [this.toLayOut, this.toUpdate, this.toDraw]) dirty.isAll = true;
  }

  resize({ width, height }: Size): void {
    this.buffer = new CellBuffer(width, height);
    this.invalidateAll();
  }

  /** The width of the widest panel that shows the source at a key; or else of the screen. */
  widthOf(key: string): number {
    const readers = this.visible.filter(({ dependencies }) =>
      dependencies.some((dependency) => dependency.key === key && dependency.use === 'content'),
    );
    return Math.max(0, ...readers.map(({ inner }) => inner.width)) || this.buffer.width;
  }

  /** The error or warning that each visible panel was last drawn with. */
  get problems(): { panel: Panel; message: string }[] {
    return this.visible.flatMap((panel) => {
      const { failure, warning } = this.drawnChrome.get(panel) ?? {};
      const message = failure ?? warning;
      return message === undefined ? [] : [{ panel, message }];
    });
  }

  layOut(root: Panel, bounds: Rect, theme: Theme): void {
    const { toLayOut } = this;
    const boundsKey = `${bounds.y} ${bounds.width} ${bounds.height}`;
    const isNeeded =
      toLayOut.isAll ||
      boundsKey !== this.boundsKey ||
      [...toLayOut].some((panel) => this.affectsLayout(panel));
    toLayOut.clear();
    if (!isNeeded) return;
    this.boundsKey = boundsKey;
    this.visible = layOutPanels(root, bounds, theme);
    this.visibleSet = new Set(this.visible);
    for (const panel of this.visible) {
      for (const each of [panel, ...panel.children]) this.propsAtLayout.set(each, each.props);
    }
    const layoutKey = JSON.stringify(
      this.visible.map(({ position, rect, inner }) => [position.key, rect, inner]),
    );
    if (layoutKey === this.layoutKey) return;
    this.layoutKey = layoutKey;
    this.toUpdate.isAll = true;
    this.toDraw.isAll = true;
    this.hasOverlap = hasOverlap(this.visible);
  }

  updateWidgets(): void {
    const panels = this.visibleAmong(this.toUpdate);
    this.toUpdate.clear();
    for (const panel of panels) panel.updateWidget();
  }

  draw(theme: Theme): void {
    const { buffer, drawnChrome, toDraw } = this;
    toDraw.isAll ||= this.hasOverlap && this.visibleAmong(toDraw).length > 0;
    if (toDraw.isAll) {
      Area.of(buffer, baseStyle(theme)).clear();
      this.clearCount++;
    }
    const panels = this.visibleAmong(toDraw);
    // Drawing a container erases its children's borders.
    const keepsChrome = !toDraw.isAll && panels.every(({ children }) => children.length === 0);
    for (const panel of panels) {
      const last = keepsChrome ? drawnChrome.get(panel) : undefined;
      drawnChrome.set(panel, drawPanel(buffer, panel, last));
    }
    toDraw.clear();
  }

  /** The visible panels that are dirty, or inside a dirty container. */
  private visibleAmong(dirty: DirtySet): readonly Panel[] {
    if (dirty.isAll) return this.visible;
    const panels = [...dirty].filter((panel) => this.visibleSet.has(panel));
    if (panels.every(({ children }) => children.length === 0)) return panels;
    return this.visible.filter((panel) => pathToRoot(panel).some((each) => dirty.has(each)));
  }

  private affectsLayout(panel: Panel): boolean {
    if (panel.isMeasured || panel.widget.arrange) return true;
    const before = this.propsAtLayout.get(panel);
    return (
      before !== undefined &&
      (before.placement !== panel.props.placement || before.decoration !== panel.props.decoration)
    );
  }
}
