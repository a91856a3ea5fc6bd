import { expect, it, onTestFinished } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { systemClock } from '../../sources/scheduling/clock.ts';
import { watchDashboard } from './hot-reload.ts';
import { loadDashboard } from './load.ts';

it('never hands over the first part of a save that ended while it was being loaded', async () => {
  const saying = (text) => `layout: { type: text, data: ${text} }`;
  const here = folder({ 'd.yaml': saying('old') });
  const path = here.path('d.yaml');
  const first = await loadDashboard(path);
  const load = async () => {
    const result = await loadDashboard(path);
    if (here.read('d.yaml') === saying('part')) here.write('d.yaml', saying('whole'));
    return result;
  };
  const result = await new Promise((resolve) => {
    onTestFinished(watchDashboard(first, load, systemClock, resolve));
    here.write('d.yaml', saying('part'));
  });
  expect(result.files.get(path)).toBe(saying('whole'));
});
