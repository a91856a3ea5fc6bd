/** Running a dashboard just until each source has its first result, for `snapshot` and `data`. */

import { type Dashboard, walk } from '../config/plan.ts';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { systemClock } from '../sources/scheduling/clock.ts';
import type { Figures } from '../sources/scheduling/metrics.ts';
import type { ColorDepth } from '../terminal/terminal.ts';
import type { Access } from './access.ts';
import { Board } from './board.ts';
import type { Feed } from './data/feed.ts';
import type { StatusFacts } from './data/status.ts';
import type { Journal } from './journal.ts';
import type { Loaded } from './loading/load.ts';
import { bodyOf, drawSurround } from './surround/surround.ts';
import { themeToShow } from './themes.ts';

const MOST_ROUNDS = 10;

export interface Reading {
  readonly name: string;
  readonly value: unknown;
  readonly status: StatusFacts;
  readonly figures: Figures;
}

export interface Occasion {
  readonly size: Size;
  readonly depth: ColorDepth;
  readonly journal: Journal;
  readonly access?: Access;
}

export interface Snapshot {
  readonly picture: CellBuffer;
  /** The same in words, if they were asked for. */
  readonly lines?: readonly string[];
}

function mount(
  loaded: Loaded,
  { size, depth, journal, access }: Occasion,
  wants?: (feed: Feed) => boolean,
): Board {
  const board = new Board({ clock: systemClock, journal, wants, onChange() {} });
  board.resize(size);
  board.setTheme(themeToShow(loaded.dashboard.theme, undefined, depth, access));
  board.apply(loaded);
  return board;
}

async function readingsOf(board: Board): Promise<Reading[]> {
  // Some sources ask how wide their panel is.
  board.layOut(bodyOf(board, false), false);
  await board.settled();
  const counts = new Map<string, number>();
  return board.feeds.all
    .filter(({ isResting }) => !isResting)
    .map(({ key, definition: { label }, status, metrics }) => {
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      const name = count > 1 ? `${label} ${count}` : label;
      return { name, value: board.store.get(key), status, figures: metrics.figures() };
    });
}

/** One frame. It has no keys to offer, so it has a footer only for a title. */
async function still(board: Board): Promise<CellBuffer> {
  const body = bodyOf(board, board.title !== undefined);
  let picture = board.render(body, false);
  // Drawing is what sets a widget's slow work going, and one piece of work may lead to another.
  for (let round = 0; round < MOST_ROUNDS && board.hasErrands; round++) {
    await board.errandsDone();
    picture = board.render(body, false);
  }
  drawSurround(picture, board, body);
  return picture;
}

export async function snapshotOf(board: Board, access: Access = {}): Promise<Snapshot> {
  const picture = await still(board);
  if (access.reducedMotion) picture.stopBlinking();
  if (!access.accessible) return { picture };
  return { picture, lines: (await import('./narration/page.ts')).readPage(board) };
}

/** Throws a DataError if there is no such page. */
export async function takeSnapshot(
  loaded: Loaded,
  occasion: Occasion,
  page?: string,
): Promise<Snapshot & { readings: Reading[] }> {
  const board = mount(loaded, occasion);
  try {
    if (page !== undefined) board.showPage(page);
    const readings = await readingsOf(board);
    return { ...(await snapshotOf(board, occasion.access)), readings };
  } finally {
    await board.stop();
  }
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
  const dashboard = { ...loaded.dashboard, fieldsRead: new Map() };
  const occasion = { size: { width: 120, height: 40 }, depth: 'none', journal } as const;
  const isAsked = ({ definition }: Feed): boolean => definition.label === name;
  const board = mount(
    { ...loaded, dashboard },
    occasion,
    name === undefined ? () => true : isAsked,
  );
  await readingsOf(board);
  for (const feed of board.feeds.all)
    if (isAsked(feed) && feed.status.state === 'idle') feed.refresh();
  const readings = await readingsOf(board);
  await board.stop();
  return readings.filter((reading) => name === undefined || reading.name === name);
}
