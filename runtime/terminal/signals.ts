/**
 * Removes a signal's listeners until the returned function is called. Meanwhile the signal is
 * ignored, or has its default effect.
 */
export function overrideSignal(
  signal: NodeJS.Signals,
  disposition: 'ignore' | 'default',
): () => void {
  const listeners = process.listeners(signal);
  const ignore = (): void => {};
  // Add before removing, so that the signal is never without a listener.
  if (disposition === 'ignore') process.on(signal, ignore);
  for (const listener of listeners) process.off(signal, listener);
  return () => {
    for (const listener of listeners) process.on(signal, listener);
    process.off(signal, ignore);
  };
}

/**
 * Stops a process, or with 0 our whole group. Returns on resuming, or at once if no shell could
 * resume us.
 */
export function stopProcess(target: number): void {
  const restore = overrideSignal('SIGTSTP', 'default');
  process.kill(target, 'SIGTSTP');
  restore();
}
