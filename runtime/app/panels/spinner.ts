import type { AsyncTasks } from './async-tasks.ts';
import type { LoadState } from './load-state.ts';
import type { PanelServices } from './services.ts';

const GLYPHS = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

export const SPINNER_STEP_MS = 100;
/** Data that is replaced sooner than this is not marked as outdated, which would only flicker. */
const OUTDATED_DELAY_MS = 150;

/** The glyph of a busy indicator at a time on the monotonic clock. */
export function spinnerGlyph(elapsed: number, canAnimate: boolean): string {
  return canAnimate ? GLYPHS.charAt(Math.floor(elapsed / SPINNER_STEP_MS) % GLYPHS.length) : '…';
}

/** The spinner of a panel whose data is for an earlier selection or input. */
export class OutdatedSpinner {
  private since?: number;

  /** Returns the glyph to show now, if any, and has the panel redrawn when that changes. */
  update(loadState: LoadState, tasks: AsyncTasks, services: PanelServices): string | undefined {
    if (loadState.kind !== 'ready' || !loadState.isOutdated) {
      this.since = undefined;
      return undefined;
    }
    const [{ clock }, { canAnimate }] = [services.data, services.settings];
    const now = clock.elapsed();
    this.since ??= now;
    const wait = this.since + OUTDATED_DELAY_MS - now;
    if (wait > 0 || canAnimate) tasks.redrawIn(wait > 0 ? wait : SPINNER_STEP_MS, clock);
    return wait > 0 ? undefined : spinnerGlyph(now, canAnimate);
  }
}
