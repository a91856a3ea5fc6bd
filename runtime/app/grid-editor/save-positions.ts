/** Writes the positions of a grid's panels back to the dashboard's files. */

import { applyEdits } from '../../config/apply-edits.ts';
import { ownNumbers, positionEdits } from '../../config/position-edits.ts';
import { field } from '../../formats/record.ts';
import { type GridPlan, gridCells } from '../../layout/grid.ts';
import type { Rect } from '../../screen/rect.ts';
import type { Panel } from '../panels/panel.ts';
import type { DashboardView } from '../view/dashboard-view.ts';

export function cellsOf(
  grid: Panel,
  ats: readonly (readonly number[] | undefined)[],
): ReturnType<typeof gridCells> {
  const [columns, rows] = ['columns', 'rows'].map(
    (key) => field(grid.props.options, key) ?? undefined,
  ) as GridPlan['rows'][];
  return gridCells(
    ats.map((at) => ({ at })),
    { columns, rows },
  );
}

export const toAt = ({ x, y, width, height }: Rect): number[] => [x, y, width, height];

/** Writes the panels that moved, and any without a place of their own that would shift because of them. */
export function savePositions(
  grid: Panel,
  panels: readonly Panel[],
  wanted: readonly Rect[],
  view: DashboardView,
): void {
  const ats = panels.map(({ props }) => props.placement.at);
  const moved = new Set<number>();
  const misplaced = (): number =>
    cellsOf(grid, ats).cells.findIndex(
      (cell, index) => `${toAt(cell)}` !== `${toAt(wanted[index] ?? cell)}`,
    );
  for (let index = misplaced(); index >= 0 && !moved.has(index); index = misplaced()) {
    ats[index] = toAt(wanted[index] ?? grid.rect);
    moved.add(index);
  }
  const isSampler = view.plan?.isSampler === true;
  // Automatic placement depends on every other panel and may halve one, so all are written down.
  if (isSampler && moved.size > 0 && panels.some(({ plan }) => !ownNumbers(plan.tree))) {
    for (const index of panels.keys()) moved.add(index);
  }
  const edits = panels.flatMap(({ plan }, index) => {
    const cell = wanted[index];
    if (!cell || !moved.has(index)) return [];
    const { file, start } = plan.tree.place;
    const copies = view.panels.filter(
      ({ plan: { tree } }) => tree.place.start === start && tree.place.file.name === file.name,
    );
    if (
      plan.repeat ||
      copies.filter(({ position }) => position.parent?.plan.type === 'grid').length > 1
    ) {
      throw new Error('a panel that is repeated has no position of its own');
    }
    return positionEdits(plan.tree, cell, isSampler);
  });
  for (const name of new Set(edits.map(({ place }) => place.file.name))) {
    applyEdits(
      name,
      edits.filter(({ place }) => place.file.name === name),
    );
  }
}
