import { onTestFinished, vi } from 'vitest';
import { defineSource } from '../../api/index.ts';
import { DataEngine } from '../../runtime/data/engine.ts';
import { manualClock } from './clock.ts';
import { loadValid } from './mount.ts';

export const START = Date.UTC(2030, 0, 1);

/**
 * Runs sources with no view, on a manual clock. A source `{push: true}` streams what `send` is given,
 * and one `{poll: true}` reads what `setSample` was last given.
 */
export async function runSources(sources, top = {}) {
  const clock = manualClock(START);
  const emitters = new Set();
  let sample = null;
  const kind = (name, open, isStream) =>
    defineSource({
      kind: name,
      options: { properties: { [name]: { type: 'boolean' } } },
      open,
      isStream,
    });
  const stream = (signal, emit) => {
    emitters.add(emit);
    return new Promise(() => signal.addEventListener('abort', () => emitters.delete(emit)));
  };
  const read = () => {
    if (sample instanceof Error) throw sample;
    return { value: sample };
  };
  const definitions = [
    kind(
      'push',
      () => ({ stream }),
      () => true,
    ),
    kind('poll', () => ({ read })),
  ];
  const data = new DataEngine({ clock, watchFile: () => () => {} });
  onTestFinished(() => void data.stop());
  let kinds = null;
  let hasSent = false;

  async function settle(milliseconds = 0) {
    await clock.advance(milliseconds);
    while (data.sources.some(({ isReading }) => isReading)) await clock.advance(0);
  }
  async function reload(next) {
    const layout = { type: 'text', data: '' };
    const loaded = await loadValid({ ...top, sources: next, layout }, { definitions });
    kinds ??= loaded.kinds;
    data.apply({ ...loaded, kinds });
    await settle();
  }
  await reload(sources);
  return {
    data,
    clock,
    reload,
    settle,
    get: (name) => data.store.get(name),
    status: (name) => data.source(name).status,
    async setVar(name, value) {
      data.setMasked(`vars.${name}`, value);
      await settle();
    },
    async send(text) {
      for (const emit of emitters) emit(Buffer.from(text));
      // The first text loads its parser, which takes real time.
      if (!hasSent) await vi.dynamicImportSettled();
      hasSent = true;
      await settle();
    },
    /** Lets time pass, and has the source `it` read this. */
    async setSample(value, milliseconds = 1000) {
      await settle(milliseconds);
      sample = value;
      data.source('it').refresh();
      await settle();
    },
  };
}

export const jsonLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');
