import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { intersect, isEmpty, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { arrange } from './arrange.ts';
import type { Look } from './look.ts';
import { baseStyle, type Painted, paint } from './paint.ts';
import type { Panel } from './panel.ts';

function isInside(panel: Panel | undefined, ancestors: ReadonlySet<Panel>): boolean {
  return panel !== undefined && (ancestors.has(panel) || isInside(panel.seat.parent, ancestors));
}

/** Only a grid whose children name their places can have them overlap. */
function hasOverlap(shown: readonly Panel[]): boolean {
  const pinned = shown.filter(({ look, pinnedAt }) => pinnedAt ?? look.placement.at);
  const overlap = (a: Panel, b: Panel): boolean =>
    a.seat.parent === b.seat.parent && !isEmpty(intersect(a.clip, b.clip));
  return pinned.some((a, index) => pinned.some((b, other) => other < index && overlap(a, b)));
}

/** The picture of a tree of panels. It is kept between frames, and only what changed is drawn again. */
export class Canvas {
  buffer = new CellBuffer(0, 0);
  /** The panels on the screen, parents first. */
  shown: readonly Panel[] = [];
  /** How often the whole buffer has been cleared, with whatever others drew around the panels. */
  wipes = 0;
  private readonly painted = new WeakMap<Panel, Painted>();
  private readonly dirty = new Set<Panel>();
  /** Those of them that have changed since the last layout. */
  private readonly unplaced = new Set<Panel>();
  private readonly seen = new WeakMap<Panel, Look>();
  private isShown = new Set<Panel>();
  private places = '';
  private frame = '';
  private needsLayout = true;
  private needsAll = true;
  private overlaps = false;

  invalidate(panel: Panel): void {
    this.dirty.add(panel);
    this.unplaced.add(panel);
  }

  invalidateAll(): void {
    this.needsLayout = true;
    this.needsAll = true;
  }

  resize({ width, height }: Size): void {
    this.buffer = new CellBuffer(width, height);
    this.invalidateAll();
  }

  /** The width of the widest panel that shows the source at a key; or else of the screen. */
  widthOf(key: string): number {
    const readers = this.shown.filter(({ dependencies }) =>
      dependencies.some((dependency) => dependency.key === key && dependency.use === 'content'),
    );
    return Math.max(0, ...readers.map(({ inner }) => inner.width)) || this.buffer.width;
  }

  /** Brings every panel's place up to date. */
  layOut(root: Panel, rect: Rect, theme: Theme): void {
    for (const panel of this.unplaced) this.needsLayout ||= this.movesThings(panel);
    this.unplaced.clear();
    const frame = `${rect.y} ${rect.width} ${rect.height}`;
    if (!this.needsLayout && frame === this.frame) return;
    this.frame = frame;
    this.needsLayout = false;
    this.shown = arrange(root, rect, theme);
    this.isShown = new Set(this.shown);
    for (const panel of this.shown) {
      for (const each of [panel, ...panel.children]) this.seen.set(each, each.look);
    }
    const places = JSON.stringify(
      this.shown.map(({ seat, rect: own, inner }) => [seat.key, own, inner]),
    );
    if (places === this.places) return;
    this.places = places;
    this.needsAll = true;
    this.overlaps = hasOverlap(this.shown);
  }

  paint(theme: Theme): void {
    const { buffer, painted } = this;
    const dirty = [...this.dirty].filter((panel) => this.isShown.has(panel));
    let due: readonly Panel[] = dirty;
    if (this.needsAll || (this.overlaps && dirty.length > 0)) {
      Area.of(buffer, baseStyle(theme)).clear();
      this.wipes++;
      due = this.shown;
    } else if (dirty.some(({ children }) => children.length > 0)) {
      due = this.shown.filter((panel) => isInside(panel, this.dirty));
    }
    for (const panel of due)
      painted.set(panel, paint(buffer, panel, due === dirty ? painted.get(panel) : undefined));
    this.dirty.clear();
    this.needsAll = false;
  }

  private movesThings(panel: Panel): boolean {
    if (panel.isMeasured || panel.widget.arrange) return true;
    const before = this.seen.get(panel);
    return (
      before !== undefined &&
      (before.placement !== panel.look.placement || before.frame !== panel.look.frame)
    );
  }
}
