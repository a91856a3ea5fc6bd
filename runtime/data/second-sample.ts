import type { DataEngine } from './engine.ts';
import type { LiveSource } from './live-source.ts';
import { requestKeys } from './source-request.ts';

const SECOND_SAMPLE_MS = 1000;

/** The sources that are read for this one's input: itself, or those that it derives from. */
function readersOf(source: LiveSource, data: DataEngine): LiveSource[] {
  if (!source.isDerived) return [source];
  return requestKeys(source.spec).flatMap((key) => {
    const upstream = data.source(key);
    return upstream ? readersOf(upstream, data) : [];
  });
}

/** For a single reading of a dashboard: polls again what `rate` and `delta` need two samples of. */
export async function takeSecondSample(data: DataEngine): Promise<void> {
  const comparing = data.sources.filter(
    ({ spec, isPaused }) =>
      !isPaused && spec.plan.pipeline.some(({ name }) => name === 'rate' || name === 'delta'),
  );
  const readers = new Set(comparing.flatMap((source) => readersOf(source, data)));
  const polled = [...readers].filter(({ isStream, status }) => !isStream && status.state === 'ok');
  if (polled.length === 0) return;
  const wait = Math.min(SECOND_SAMPLE_MS, ...polled.map(({ interval = Infinity }) => interval));
  await new Promise<void>((resolve) => data.clock.after(wait, resolve));
  for (const source of polled) {
    source.output.markLoading();
    source.refresh();
  }
  await data.settled();
}
