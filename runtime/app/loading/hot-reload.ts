import { currentText } from '../../config/files.ts';
import { walk } from '../../config/plan.ts';
import { watchPath } from '../../config/watch.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import type { LoadedDashboard, LoadResult } from './load.ts';

/** Groups the file events of one save. A slower save is caught by the check after loading. */
const DEBOUNCE_MS = 2;
/**
 * A half-written file looks broken, or valid but smaller. Such a result is held this long for the
 * rest of the save, so that no error flashes and no source is stopped needlessly.
 */
const PARTIAL_SAVE_WAIT_MS = 200;

function countNodesAndSources({ dashboard }: LoadedDashboard): number {
  return [...walk(dashboard.layout)].reduce(
    (count, node) => count + 1 + node.sources.length,
    dashboard.sources.length,
  );
}

/** Reloads a dashboard whenever one of its files changes, and calls `onResult` with each result. */
export function watchDashboard(
  first: LoadResult,
  load: () => Promise<LoadResult>,
  clock: Clock,
  onResult: (result: LoadResult) => void,
): Cancel {
  const watches = new Map<string, Cancel>();
  let lastGood = first;
  let latest = first;
  let cancelTimer: Cancel | undefined;
  let generation = 0;

  const hasChanged = ({ files }: LoadResult): boolean =>
    [...files].some(([path, text]) => currentText(path) !== text);

  function schedule(milliseconds: number, task: () => void): void {
    cancelTimer?.();
    cancelTimer = clock.after(milliseconds, task);
  }

  function onFileChange(): void {
    generation++;
    schedule(DEBOUNCE_MS, () => void reload());
  }

  /** Also watches the last good version's files, which a broken version may fail to name. */
  function updateWatches(result: LoadResult): void {
    const paths = new Set([...lastGood.files.keys(), ...result.files.keys()]);
    for (const [path, cancel] of watches) {
      if (!paths.has(path) && watches.delete(path)) cancel();
    }
    // Ancestor folders are not watched: themes and plugins are scattered, and every write in those
    // folders would wake the process.
    for (const path of paths)
      if (!watches.has(path)) watches.set(path, watchPath(path, onFileChange, false));
    // A file could have changed between being read and being watched.
    if (hasChanged(result)) onFileChange();
  }

  function accept(result: LoadResult): void {
    latest = result;
    if (result.loaded) lastGood = result;
    onResult(result);
    updateWatches(result);
  }

  async function reload(): Promise<void> {
    if (!hasChanged(latest)) return;
    const startGeneration = generation;
    const result = await load();
    if (generation !== startGeneration) return;
    if (hasChanged(result)) {
      onFileChange();
      return;
    }
    const mayBePartial =
      !result.loaded ||
      (lastGood.loaded !== undefined &&
        countNodesAndSources(result.loaded) < countNodesAndSources(lastGood.loaded));
    if (mayBePartial) schedule(PARTIAL_SAVE_WAIT_MS, () => accept(result));
    else accept(result);
  }

  updateWatches(first);
  return () => {
    generation++;
    cancelTimer?.();
    for (const cancel of watches.values()) cancel();
  };
}
