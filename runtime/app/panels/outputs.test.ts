import { expect, test, vi } from 'vitest';
import { mount } from '../../../test/support/mount.ts';

test.each([false, true])(
  'what is picked from masked data reaches commands unmasked (stream: %s)',
  async (stream) => {
    vi.stubEnv('DB', 'postgres');
    const echo = (text) => ({ command: ['echo', text] });
    const { instance, text } = await mount(
      {
        secrets: { db: { env: 'DB' } },
        sources: {
          lines: { ...echo('postgres-1'), stream, parse: 'lines' },
          plain: { ...echo('postgres-2'), stream },
          rows: { ...echo('name,n\npostgres-3,1'), stream, parse: 'csv' },
          picked: echo(
            '${{ widgets.a.selected }} ${{ widgets.b.selected }} ${{ widgets.c.selected.name }} ${{ widgets.d.value }}',
          ),
        },
        layout: {
          type: 'column',
          children: [
            { type: 'list', id: 'a', source: 'lines' },
            { type: 'list', id: 'b', source: 'plain' },
            { type: 'table', id: 'c', source: 'rows' },
            { type: 'select', id: 'd', data: '${{ lines | last(1) }}' },
            { type: 'text', source: 'picked' },
            { type: 'text', 'for-each': '${{ lines }}', source: echo('each ${{ item }}') },
          ],
        },
      },
      60,
      30,
    );
    vi.unstubAllEnvs();
    const { store, sources } = instance.data;
    expect(sources.map(({ key }) => store.getUnmasked(key)).slice(-2)).toEqual([
      'postgres-1 postgres-2 postgres-3 postgres-1',
      'each postgres-1',
    ]);
    expect(text()).toContain('******-1 ******-2 ******-3 ******-1');
    expect(text()).not.toContain('postgres');
  },
);

test('marked rows reach commands unmasked', async () => {
  vi.stubEnv('DB', 'postgres');
  const { instance, text } = await mount({
    secrets: { db: { env: 'DB' } },
    sources: { rows: { command: ['echo', 'name,n\npostgres-1,1\npostgres-2,2'], parse: 'csv' } },
    layout: { type: 'table', id: 'a', source: 'rows', multiple: true },
  });
  vi.unstubAllEnvs();
  const names = (outputs) => outputs.marked.map(({ name }) => name);
  const { store } = instance.data;
  text();
  expect(names(store.getUnmasked('widgets.a'))).toEqual(['postgres-1']);
  const panel = instance.view.panels.find(({ plan }) => plan.id === 'a');
  panel.call((widget, context) => widget.handle({ type: 'key', key: 'ctrl+a' }, context));
  panel.invalidate();
  expect(names(store.get('widgets.a'))).toEqual(['******-1', '******-2']);
  expect(names(store.getUnmasked('widgets.a'))).toEqual(['postgres-1', 'postgres-2']);
});
