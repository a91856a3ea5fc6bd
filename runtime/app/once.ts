/** Running a dashboard just until each source has its first result, for `snapshot` and `data`. */

import { readsOfSource } from '../config/dependencies.ts';
import { type Dashboard, walk } from '../config/plan.ts';
import { keysOf } from '../expressions/binding.ts';
import { Area } from '../screen/area.ts';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { systemClock } from '../sources/clock.ts';
import type { Figures } from '../sources/metrics.ts';
import type { ColorDepth } from '../terminal/terminal.ts';
import { Board } from './board.ts';
import type { StatusFacts } from './data/status.ts';
import type { Journal } from './journal.ts';
import type { Loaded } from './loading/load.ts';
import { aboveFooter, drawFooter } from './overlays/footer.ts';
import { baseStyle } from './panels/paint.ts';
import { themeToShow } from './themes.ts';

export interface Reading {
  readonly name: string;
  readonly value: unknown;
  readonly status: StatusFacts;
  readonly figures: Figures;
}

export interface Stage {
  readonly size: Size;
  readonly depth: ColorDepth;
  readonly journal: Journal;
}

async function settle(
  loaded: Loaded,
  { size, depth, journal }: Stage,
  asked?: string,
): Promise<[Board, Reading[]]> {
  const board = new Board({ clock: systemClock, journal, onChange() {} });
  board.resize(size);
  board.setTheme(themeToShow(loaded.dashboard.theme, undefined, depth));
  board.apply(loaded);
  // Some sources ask how wide their panel is.
  board.layOut(aboveFooter(size, false), false);
  await board.settled();
  const manual = board.feeds.all.find(
    ({ definition, status }) => definition.label === asked && status.state === 'idle',
  );
  manual?.refresh();
  await board.settled();
  const counts = new Map<string, number>();
  const readings = board.feeds.all.map(({ key, definition: { label }, status, metrics }) => {
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    const name = count > 1 ? `${label} ${count}` : label;
    return { name, value: board.store.get(key), status, figures: metrics.figures() };
  });
  return [board, readings];
}

/** One frame. It has no keys to offer, so it has a footer only for a title. */
export async function takeSnapshot(
  loaded: Loaded,
  stage: Stage,
): Promise<{ picture: CellBuffer; readings: Reading[] }> {
  const [board, readings] = await settle(loaded, stage);
  const body = aboveFooter(stage.size, board.title !== undefined);
  const picture = board.render(body, false);
  drawFooter(
    Area.of(picture, baseStyle(board.theme)).row(body.height),
    board.theme,
    board.title,
    [],
  );
  await board.stop();
  return { picture, readings };
}

/** The dashboard cut down to what one named source needs; all of it, if that takes a widget. */
function needing(name: string, dashboard: Dashboard): Dashboard {
  const needed = new Set([name]);
  for (const key of needed) {
    const source = dashboard.sources.find((plan) => plan.name === key.replace(/^status\./, ''));
    for (const next of source ? [source.name, ...keysOf(readsOfSource(source))] : [])
      needed.add(next);
  }
  if ([...needed].some((key) => /^widgets\b|^status$/.test(key))) return dashboard;
  const sources = dashboard.sources.filter((plan) => needed.has(plan.name));
  return { ...dashboard, sources, layout: { ...dashboard.layout, children: [] } };
}

/** The names that `readSources` gives its readings, as far as they are known before it runs. */
export function sourceNames({ sources, layout }: Dashboard): string[] {
  const inPlace = [...walk(layout)].filter((node) => node.sources.length > 0);
  return [
    ...sources.map(({ name }) => name),
    ...inPlace.map((node) => node.id ?? node.label ?? node.type),
  ];
}

/** Every source's value, whole; or, given a name, what it takes to get that one's. */
export async function readSources(
  loaded: Loaded,
  name: string | undefined,
  journal: Journal,
): Promise<Reading[]> {
  const isNamed = loaded.dashboard.sources.some((plan) => plan.name === name);
  const part = name !== undefined && isNamed ? needing(name, loaded.dashboard) : loaded.dashboard;
  const dashboard = { ...part, fieldsRead: new Map() };
  const stage = { size: { width: 120, height: 40 }, depth: 'none', journal } as const;
  const [board, readings] = await settle({ ...loaded, dashboard }, stage, name);
  await board.stop();
  return readings.filter((reading) => name === undefined || reading.name === name);
}
