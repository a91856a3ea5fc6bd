/**
 * Takes a signal from all who listen for it, until the returned function is called. Meanwhile it is
 * ignored, or has the effect that it has on any process.
 */
export function setAside(signal: NodeJS.Signals, meanwhile: 'ignore' | 'default'): () => void {
  const listeners = process.listeners(signal);
  const ignore = (): void => {};
  // In this order, so that there is no moment without a listener.
  if (meanwhile === 'ignore') process.on(signal, ignore);
  for (const listener of listeners) process.off(signal, listener);
  return () => {
    for (const listener of listeners) process.on(signal, listener);
    process.off(signal, ignore);
  };
}

/** Stops us, or with 0 our whole group. Returns on resuming, or at once if no shell could resume us. */
export function stop(target: number): void {
  const listenAgain = setAside('SIGTSTP', 'default');
  process.kill(target, 'SIGTSTP');
  listenAgain();
}
