import type { DataEngine } from '../../data/engine.ts';
import type { LiveSource } from '../../data/live-source.ts';
import { isRecord } from '../../formats/record.ts';
import type { Tool } from '../controls.ts';
import type { FrameScheduler } from '../frame-scheduler.ts';
import { DashboardInstance } from '../instance.ts';
import { loadToolDashboard } from './tool-dashboard.ts';

const REFRESH_MS = 500;
/** Long values are truncated to the last items of a list, and the last characters of text. */
const MAX_ITEMS = 50;
const MAX_CHARACTERS = 20_000;

const durationColumn = (key: string, title: string) => ({
  key,
  title,
  format: '${{ value | duration }}',
});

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
          durationColumn('age', 'Age'),
          durationColumn('duration', 'Took'),
          durationColumn('durations.p95', 'p95'),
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

function truncateValue(value: unknown, depth = 0): unknown {
  if (typeof value === 'string' && value.length > MAX_CHARACTERS)
    return `…${value.slice(-MAX_CHARACTERS)}`;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > 8) return '…';
  if (isRecord(value)) {
    const entries = Object.entries(value).slice(0, 4 * MAX_ITEMS);
    return Object.fromEntries(entries.map(([key, item]) => [key, truncateValue(item, depth + 1)]));
  }
  if (!Array.isArray(value)) return value;
  const before = value.length > MAX_ITEMS ? [`… ${value.length - MAX_ITEMS} more`] : [];
  return [...before, ...value.slice(-MAX_ITEMS).map((item) => truncateValue(item, depth + 1))];
}

function sourceRow(source: LiveSource, { store, clock }: DataEngine): object {
  const { key, spec, status, output } = source;
  const value = truncateValue(store.get(key));
  return {
    ...source.metrics.values(),
    key,
    name: spec.label,
    kind: spec.plan.kind,
    state: status.state,
    age: status.at === undefined ? null : Math.round((clock.now() - status.at) / 1000),
    duration: status.duration === undefined ? null : status.duration / 1000,
    lastError: output.lastError ?? null,
    value: typeof value === 'string' ? value : JSON.stringify(value, null, 2),
  };
}

/**
 * Opens the inspector, which shows each source's state, timing and value, and the app's frame time
 * and memory.
 */
export async function openInspector(
  inspected: DataEngine,
  { figures: frames, request: onChange }: FrameScheduler,
): Promise<Tool> {
  const { clock } = inspected;
  const instance = new DashboardInstance({ clock, onChange });
  instance.apply(await loadToolDashboard(DASHBOARD));
  let cancel = (): void => {};
  function update(): void {
    const { rss, heapUsed: heap } = process.memoryUsage();
    instance.data.store.batch(() => {
      instance.data.store.set('vars.process', {
        rss,
        heap,
        frames: frames.count,
        frame: frames.took / 1000,
      });
      instance.data.store.set(
        'vars.sources',
        inspected.sources.map((source) => sourceRow(source, inspected)),
      );
    });
    cancel = clock.after(REFRESH_MS, update);
  }
  update();
  return { instance, key: 'i', close: () => cancel() };
}
