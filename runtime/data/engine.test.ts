import { expect, onTestFinished, test } from 'vitest';
import { defineSource } from '../../api/index.ts';
import { manualClock } from '../../test/support/clock.ts';
import { loadValid } from '../../test/support/mount.ts';
import { systemClock } from '../sources/scheduling/clock.ts';
import { DataEngine } from './engine.ts';

const layout = { type: 'text', data: '' };
const demandFor = (needed, read) => ({ needed, read, inputsOf: () => [], widthOf: () => 10 });

async function run(dashboard, options, definitions = []) {
  const data = new DataEngine(options);
  onTestFinished(() => data.stop());
  data.apply(await loadValid({ ...dashboard, layout }, { definitions }));
  return data;
}

test('runs sources, and those derived from them, with no view', async () => {
  const sources = {
    word: { command: ['echo', '${{ vars.word }}'] },
    loud: { data: '${{ word | upper }}' },
  };
  const data = await run({ vars: { word: 'one' }, sources }, { clock: systemClock });
  await data.settled();
  expect(data.store.get('loud')).toBe('ONE');
  data.setMasked('vars.word', 'two');
  await data.settled();
  expect(data.store.get('loud')).toBe('TWO');
});

test('pauses what is read only out of sight, unless its kind says that it streams', async () => {
  const kind = (name, isStream) =>
    defineSource({
      kind: name,
      options: { properties: { [name]: { type: 'boolean' }, follow: { type: 'boolean' } } },
      open: () => ({ read: () => ({ value: 1 }) }),
      isStream,
    });
  const kinds = [kind('poll', () => false), kind('push', () => true), kind('silent')];
  const sources = {
    shown: { data: '${{ upstream }}' },
    upstream: { poll: true },
    hidden: { poll: true, follow: true },
    stream: { push: true },
    unsaid: { silent: true, follow: true },
    unread: { poll: true },
  };
  const data = await run({ sources }, { clock: manualClock(), watchFile: () => () => {} }, kinds);
  const paused = () => data.sources.filter(({ isPaused }) => isPaused).map(({ key }) => key);
  const read = ['shown', 'hidden', 'stream', 'unsaid'];
  data.setDemand(demandFor(['shown'], read));
  expect(paused()).toEqual(['hidden']);
  data.setDemand(demandFor(['hidden'], read));
  expect(paused()).toEqual(['shown', 'upstream']);
});
