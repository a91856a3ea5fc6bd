/** Lets the user move and resize a grid's panels, with keys or the mouse. */
import { describeFileError } from '../../formats/data-error.ts';
import { drawBorder } from '../../screen/border.ts';
import type { InputEvent } from '../../screen/events.ts';
import { span } from '../../screen/line.ts';
import { clamp, contains, type Rect } from '../../screen/rect.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import type { Controls } from '../controls.ts';
import type { Modal } from '../overlays/modal.ts';
import type { Panel } from '../panels/panel.ts';
import { pathToRoot } from '../panels/panel.ts';
import type { DashboardView } from '../view/dashboard-view.ts';
import { cellsOf, savePositions, toAt } from './save-positions.ts';

const STEPS: ReadonlyMap<string, readonly [x: number, y: number]> = new Map([
  ['left', [-1, 0]],
  ['right', [1, 0]],
  ['up', [0, -1]],
  ['down', [0, 1]],
]);

const HINTS = [
  { keys: '←↑↓→', label: 'move' },
  { keys: 'shift+←↑↓→', label: 'resize' },
  { keys: 'tab', label: 'next' },
  { keys: 'enter', label: 'save' },
  { keys: 'esc', label: 'cancel' },
];

/** The grid around the focus, or else the first on the page. */
export function editableGrid({ navigation, renderer }: DashboardView): Panel | undefined {
  const isGrid = (panel: Panel): boolean =>
    panel.plan.type === 'grid' && panel.children.some(({ plan }) => !plan.repeat);
  return pathToRoot(navigation.focused).find(isGrid) ?? renderer.visible.find(isGrid);
}

export function gridEditor(grid: Panel, { view, toasts }: Controls): Modal {
  const panels = grid.activeChildren;
  const { cells, columns, rows } = cellsOf(
    grid,
    panels.map(({ props }) => props.placement.at),
  );
  let current = Math.max(
    0,
    panels.findIndex((panel) => pathToRoot(view.navigation.focused).includes(panel)),
  );
  let drag: { x: number; y: number; cell: Rect; isResizing: boolean } | undefined;

  function show(shown: readonly Rect[] | undefined): void {
    for (const [index, panel] of panels.entries())
      panel.pinnedAt = shown?.[index] && toAt(shown[index]);
    view.navigation.zoom(false);
    grid.invalidate();
  }

  function change(from: Rect, dx: number, dy: number, isResizing: boolean): void {
    const { x, y, width, height } = from;
    cells[current] = isResizing
      ? { x, y, width: clamp(width + dx, 1, columns - x), height: clamp(height + dy, 1, rows - y) }
      : { width, height, x: clamp(x + dx, 0, columns - width), y: clamp(y + dy, 0, rows - height) };
    show(cells);
  }

  function handleMouse({ action, x, y }: InputEvent & { type: 'mouse' }): void {
    const index =
      action === 'press' ? panels.findLastIndex(({ rect }) => contains(rect, x, y)) : -1;
    const [panel, cell] = [panels[index], cells[index]];
    if (panel && cell) {
      const { rect } = panel;
      current = index;
      drag = {
        x,
        y,
        cell,
        isResizing: x >= rect.x + rect.width - 2 || y === rect.y + rect.height - 1,
      };
    } else if (drag && action === 'drag') {
      const { width, height } = grid.inner;
      change(
        drag.cell,
        Math.round(((x - drag.x) * columns) / width),
        Math.round(((y - drag.y) * rows) / height),
        drag.isResizing,
      );
    } else if (action !== 'move') drag = undefined;
  }

  function finish(close: () => void): void {
    try {
      savePositions(grid, panels, cells, view);
      toasts.show('Positions saved', 'success');
      close();
    } catch (error) {
      toasts.show(describeFileError(error, grid.plan.tree.place.file.name, 'save'), 'error');
    }
  }

  show(cells);
  return {
    hints: HINTS,
    draw(screen, theme) {
      const [panel, cell] = [panels[current], cells[current]];
      if (!panel || !cell) return;
      const area = screen.sub(panel.rect);
      drawBorder(area, 'double', theme.ink.warning);
      area.line(
        1,
        area.height - 1,
        [span(` ${toAt(cell).join(', ')} ◢`, { ...theme.ink.warning, attributes: BOLD | INVERSE })],
        { align: 'right' },
      );
    },
    handle(event, close) {
      const key = event.type === 'key' ? event.key : '';
      const [step, cell] = [STEPS.get(key.replace('shift+', '')), cells[current]];
      if (key === 'escape' || key === 'q' || !view.panels.includes(grid)) {
        show(undefined);
        close();
      } else if (key === 'enter') finish(close);
      else if (key.endsWith('tab'))
        current = (current + (key === 'tab' ? 1 : panels.length - 1)) % panels.length;
      else if (step && cell) change(cell, ...step, key.startsWith('shift+'));
      else if (event.type === 'mouse') handleMouse(event);
    },
  };
}
