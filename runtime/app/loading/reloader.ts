import { currentText } from '../../config/files.ts';
import { walk } from '../../config/plan.ts';
import { watchPath } from '../../config/watch.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import type { Loaded, LoadResult } from './load.ts';

/** Lets the events of one save arrive. One that takes longer has until its load is over. */
const SETTLE_MS = 2;
/**
 * Half of a save looks like a broken file, or like a sound one with less in it. Either waits this
 * long for the other half, so that no error flashes and no source is stopped for nothing.
 */
const DOUBT_MS = 200;

function extent({ dashboard }: Loaded): number {
  return [...walk(dashboard.layout)].reduce(
    (count, node) => count + 1 + node.sources.length,
    dashboard.sources.length,
  );
}

/** Loads a dashboard again whenever one of its files changes, and hands over each result. */
export function watchDashboard(
  first: LoadResult,
  load: () => Promise<LoadResult>,
  clock: Clock,
  onResult: (result: LoadResult) => void,
): Cancel {
  const watches = new Map<string, Cancel>();
  let good = first;
  let shown = first;
  let cancelTimer: Cancel | undefined;
  let turn = 0;

  const hasChanged = ({ files }: LoadResult): boolean =>
    [...files].some(([path, text]) => currentText(path) !== text);

  function later(milliseconds: number, task: () => void): void {
    cancelTimer?.();
    cancelTimer = clock.after(milliseconds, task);
  }

  function notice(): void {
    turn++;
    later(SETTLE_MS, () => void reload());
  }

  /** A broken file may not get as far as naming the others, which must stay watched. */
  function follow(result: LoadResult): void {
    const paths = new Set([...good.files.keys(), ...result.files.keys()]);
    for (const [path, cancel] of watches) {
      if (!paths.has(path) && watches.delete(path)) cancel();
    }
    // Not the folders above: themes and plugins lie all over, and each folder's writes would wake us.
    for (const path of paths)
      if (!watches.has(path)) watches.set(path, watchPath(path, notice, false));
    // A file could have changed between being read and being watched.
    if (hasChanged(result)) notice();
  }

  function accept(result: LoadResult): void {
    shown = result;
    if (result.loaded) good = result;
    onResult(result);
    follow(result);
  }

  async function reload(): Promise<void> {
    if (!hasChanged(shown)) return;
    const startedIn = turn;
    const result = await load();
    if (turn !== startedIn) return;
    if (hasChanged(result)) {
      notice();
      return;
    }
    const isDoubtful =
      !result.loaded || (good.loaded !== undefined && extent(result.loaded) < extent(good.loaded));
    if (isDoubtful) later(DOUBT_MS, () => accept(result));
    else accept(result);
  }

  follow(first);
  return () => {
    turn++;
    cancelTimer?.();
    for (const cancel of watches.values()) cancel();
  };
}
