import { excerptRows, formatProblem, type Problem } from '../../config/problem.ts';
import type { Area } from '../../screen/area.ts';
import { type Line, span } from '../../screen/line.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { drawPopup, POPUP_MARGIN } from './popup.ts';

/**
 * Shows why the last save did not apply, at the bottom of the screen, so the dashboard stays in view.
 * Returns the part of the screen above it.
 */
export function drawProblems(screen: Area, theme: Theme, problems: readonly Problem[]): Area {
  if (problems.length === 0) return screen;
  const room = Math.max(3, Math.floor(screen.height / 2) - POPUP_MARGIN.height);
  const lines: Line[] = [];
  let count = 0;
  for (const problem of problems) {
    const rows = [
      ...wrapLine(
        [span(formatProblem(problem), theme.ink.error)],
        screen.width - POPUP_MARGIN.width,
      ),
      ...excerptRows(problem).map((row, index) => [span(row, index > 0 ? theme.ink.error : {})]),
    ];
    if (count > 0 && lines.length + rows.length > room) break;
    lines.push(...rows);
    count++;
  }
  const height = Math.min(screen.height, lines.length + POPUP_MARGIN.height);
  const more = problems.length - count;
  drawPopup(screen, { x: 0, y: screen.height - height, width: screen.width, height }, theme, {
    title: 'Not reloaded: the last good version is running',
    accent: theme.ink.error,
    lines,
    caption: more > 0 ? `${more} more; tui validate lists them all` : undefined,
  });
  return screen.sub({ x: 0, y: 0, width: screen.width, height: screen.height - height });
}
