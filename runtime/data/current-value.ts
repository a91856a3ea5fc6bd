/** Waits until a source's value is the one for its present bindings, as an action must. */
import { DataError } from '../formats/data-error.ts';
import type { DataEngine } from './engine.ts';
import { keysReadBy } from './source-request.ts';

/** Whether the source at a key, or one that it reads, is still working on its present request. */
export function isPending(data: DataEngine, key: string): boolean {
  const source = data.source(key);
  if (!source || source.control.isStopped) return false;
  return source.version.isPending || keysReadBy(source.spec).some((each) => isPending(data, each));
}

export class SupersededError extends DataError {
  constructor(label: string) {
    super(`the selection changed before ${label} was ready`);
  }
}

/** Rejects with a SupersededError if the request changes again before it is answered. */
export async function whenCurrent(data: DataEngine, key: string): Promise<void> {
  const source = data.source(key);
  if (!source || source.control.isStopped) return;
  const upstream = keysReadBy(source.spec).filter((each) => isPending(data, each));
  if (upstream.length > 0) await Promise.all(upstream.map((each) => whenCurrent(data, each)));
  const { version } = source;
  const { requested } = version;
  if (!version.isPending) return;
  // An earlier action may have closed the dialog that needed this source.
  source.setPaused(false);
  const isAbandoned = (): boolean =>
    data.source(key) !== source ||
    source.control.isStopped ||
    (source.isPaused && !source.isReading);
  await data.until(() => version.answered >= requested || isAbandoned());
  if (version.answered !== requested) throw new SupersededError(source.spec.label);
}
