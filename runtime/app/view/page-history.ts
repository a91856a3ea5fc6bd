import type { PagePlan } from '../../config/plan.ts';

const MAX_VISITS = 100;

/** A page that the user has left, and how they left it. */
export interface Visit {
  readonly page: number;
  /** The focused panel's position key. */
  readonly focus: string | undefined;
  readonly isZoomed: boolean;
}

/** The way back: the pages that the user has been on, the latest last. */
export type PageHistory = readonly Visit[];

/** The pages from the last one in the bar to `page`. For a page in the bar, that is the page alone. */
export function pathTo(page: number, history: PageHistory, pages: readonly PagePlan[]): number[] {
  const visited = [...history.map((visit) => visit.page), page];
  const start = visited.findLastIndex((index) => !pages[index]?.isHidden);
  // A reload may have hidden or removed every page on the way. The first page is never hidden.
  return start < 0 ? [0, ...visited] : visited.slice(start);
}

/** Going to a hidden page that is already on the path returns to it, so that the path has no loop. */
export function afterLeaving(
  visit: Visit,
  target: number,
  history: PageHistory,
  pages: readonly PagePlan[],
): PageHistory {
  if (target === visit.page) return history;
  const isReturn = pages[target]?.isHidden && pathTo(visit.page, history, pages).includes(target);
  if (!isReturn) return [...history, visit].slice(-MAX_VISITS);
  return history.slice(
    0,
    history.findLastIndex(({ page }) => page === target),
  );
}
