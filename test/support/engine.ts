import { onTestFinished } from 'vitest';

import { watchPath } from '../../runtime/config/watch.ts';
import { DataEngine } from '../../runtime/data/engine.ts';
import { statusOf } from '../../runtime/data/status.ts';
import { systemClock } from '../../runtime/sources/scheduling/clock.ts';
import { loadValid } from './mount.ts';

/** Runs a dashboard's sources on the real clock, with no view: live, or for one sample. */
export async function runSources(dashboard, { isLive = true, onSample = (_source) => {} } = {}) {
  const data = new DataEngine({
    clock: systemClock,
    watchFile: isLive ? watchPath : undefined,
    observer: { onSample, onRemove() {} },
  });
  onTestFinished(() => data.stop());
  data.apply(await loadValid({ ...dashboard, layout: { type: 'text', data: '' } }));
  return {
    data,
    value: (name) => data.store.get(name),
    status: (name) => statusOf(data.store, name),
  };
}
