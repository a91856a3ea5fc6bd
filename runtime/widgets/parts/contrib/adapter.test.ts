import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mountWidget } from '../../../../test/support/widget.ts';
import { rgb } from '../../../screen/color.ts';
import { loadWidget } from '../../registry.ts';

const label = '{red-fg}検索{/}';
const color = rgb(0x34, 0x98, 0xdb);

const listeners = () => process.eventNames().map((name) => [name, process.listenerCount(name)]);

describe.each([
  ['map', { data: [{ lat: 0, lon: 0, label }] }],
  ['donut', { data: { [label]: 60 } }],
  ['lcd', { data: 42, label }],
  ['stacked-bars', { data: [{ name: label, a: 1, b: 2 }] }],
  ['gauge-list', { data: [{ name: label, a: 10, b: 20 }] }],
])('%s', (type, options) => {
  const held = async (width = 60, height = 14) =>
    mountWidget(type, await loadWidget(type), { ...options, color }, width, height);

  test('neither listens to the process nor writes to its terminal', async () => {
    const before = listeners();
    const writes = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write'));
    onTestFinished(() => void vi.restoreAllMocks());
    (await held()).draw();
    await new Promise(setImmediate);
    expect(listeners()).toEqual(before);
    expect(writes.flatMap(({ mock }) => mock.calls)).toEqual([]);
  });

  test('shows a label as it is', async () => {
    expect((await held()).rows().join('\n')).toContain(label);
  });

  test('keeps true colour', async () => {
    const buffer = (await held()).draw();
    const cells = Array.from({ length: 60 * 14 }, (_, at) =>
      buffer.cell(at % 60, Math.floor(at / 60)),
    );
    expect(cells.map(({ fg }) => fg)).toContain(color);
  });

  test('draws at each small size what it would have if it had begun there', async () => {
    const resized = await held();
    for (const width of [0, 1, 3, 7, 20]) {
      for (const height of [0, 1, 2, 5]) {
        resized.context.size = { width, height };
        expect(resized.rows()).toEqual((await held(width, height)).rows());
      }
    }
  });
});
