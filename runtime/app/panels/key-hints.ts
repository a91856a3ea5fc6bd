import type { Hint } from '../../widgets/widget.ts';
import type { Panel } from './panel.ts';

/** The keys that apply now, for the widgets that list them. */
export class KeyHints {
  private hints: readonly Hint[] = [];
  private readonly readers = new Set<Panel>();

  constructor(private readonly invalidate: (panel: Panel) => void) {}

  /** Returns the hints, and invalidates the panel when they next change. */
  readBy(panel: Panel): readonly Hint[] {
    this.readers.add(panel);
    return this.hints;
  }

  /** Returns whether any panel was invalidated. */
  set(hints: readonly Hint[]): boolean {
    const hasChanged =
      this.readers.size > 0 && JSON.stringify(hints) !== JSON.stringify(this.hints);
    this.hints = hints;
    if (!hasChanged) return false;
    for (const panel of this.readers) this.invalidate(panel);
    this.readers.clear();
    return true;
  }
}
