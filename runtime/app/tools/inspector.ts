import { isRecord } from '../../formats/record.ts';
import { Board } from '../board.ts';
import type { Feed } from '../data/feed.ts';
import type { Frames } from '../frames.ts';
import { loadOwn, type Tool } from './tool.ts';

const REFRESH_MS = 500;
/** How much of a value is shown: the last items of a list, and the last characters of text. */
const ITEMS_SHOWN = 50;
const CHARACTERS_SHOWN = 20_000;

const seconds = (key: string, title: string) => ({ key, title, format: '${{ value | duration }}' });

const DASHBOARD = {
  title: 'Inspector',
  vars: { sources: [], process: {} },
  layout: {
    type: 'column',
    children: [
      {
        type: 'text',
        size: 1,
        padding: [0, 1],
        data: [
          '{muted}Frame{/} ${{ vars.process.frame | duration }}',
          '{muted}Frames{/} ${{ vars.process.frames | number }}',
          '{muted}Memory{/} ${{ vars.process.rss | bytes }}',
          '{muted}Heap{/} ${{ vars.process.heap | bytes }}',
        ].join('   '),
      },
      {
        type: 'table',
        id: 'sources',
        title: 'Sources',
        size: 'auto',
        'max-size': '45%',
        data: '${{ vars.sources }}',
        'row-key': 'key',
        columns: [
          { key: 'name', title: 'Name' },
          { key: 'kind', title: 'Kind', style: 'muted' },
          {
            key: 'state',
            title: 'State',
            style:
              "${{ row.state == 'ok' ? 'success' : row.state == 'failed' ? 'error' : 'muted' }}",
          },
          seconds('age', 'Age'),
          seconds('duration', 'Took'),
          seconds('durations.p95', 'p95'),
          { key: 'runs', title: 'Runs' },
          { key: 'failures', title: 'Failed' },
          { key: 'records', title: 'Records' },
          { key: 'dropped', title: 'Dropped' },
          { key: 'bytes', title: 'Read', unit: 'bytes' },
        ],
      },
      {
        type: 'text',
        title: 'Last error',
        when: '${{ widgets.sources.selected.lastError }}',
        size: 'auto',
        'max-size': '25%',
        data: '{error}${{ widgets.sources.selected.lastError }}',
      },
      {
        type: 'text',
        title: 'Value of ${{ widgets.sources.selected.name }}',
        data: '${{ widgets.sources.selected.value }}',
      },
    ],
  },
};

function abridge(value: unknown, depth = 0): unknown {
  if (typeof value === 'string' && value.length > CHARACTERS_SHOWN)
    return `…${value.slice(-CHARACTERS_SHOWN)}`;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > 8) return '…';
  if (isRecord(value)) {
    const entries = Object.entries(value).slice(0, 4 * ITEMS_SHOWN);
    return Object.fromEntries(entries.map(([key, item]) => [key, abridge(item, depth + 1)]));
  }
  if (!Array.isArray(value)) return value;
  const before = value.length > ITEMS_SHOWN ? [`… ${value.length - ITEMS_SHOWN} more`] : [];
  return [...before, ...value.slice(-ITEMS_SHOWN).map((item) => abridge(item, depth + 1))];
}

function rowOf(feed: Feed, { store, clock }: Board): object {
  const { key, definition, status, lastError } = feed;
  const value = abridge(store.get(key));
  return {
    ...feed.metrics.figures(),
    key,
    name: definition.label,
    kind: definition.plan.kind,
    state: status.state,
    age: status.at === undefined ? null : Math.round((clock.now() - status.at) / 1000),
    duration: status.duration === undefined ? null : status.duration / 1000,
    lastError: lastError ?? null,
    value: typeof value === 'string' ? value : JSON.stringify(value, null, 2),
  };
}

/** Shows each source's state, timing and value, and what the runner itself costs. */
export async function openInspector(
  subject: Board,
  { figures: frames, request: onChange }: Frames,
): Promise<Tool> {
  const { clock } = subject;
  const board = new Board({ clock, onChange });
  board.apply(await loadOwn(DASHBOARD));
  let cancel = (): void => {};
  function update(): void {
    const { rss, heapUsed: heap } = process.memoryUsage();
    board.store.batch(() => {
      board.store.set('vars.process', {
        rss,
        heap,
        frames: frames.count,
        frame: frames.took / 1000,
      });
      board.store.set(
        'vars.sources',
        subject.feeds.all.map((feed) => rowOf(feed, subject)),
      );
    });
    cancel = clock.after(REFRESH_MS, update);
  }
  update();
  return { board, key: 'i', close: () => cancel() };
}
