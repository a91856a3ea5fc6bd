/** Work on a server that would outlive this process, and so must be cancelled before it exits. */
const cancellers = new Set<() => Promise<void>>();

/** Returns the function that withdraws it. */
export function cancelOnExit(cancel: () => Promise<void>): () => void {
  cancellers.add(cancel);
  return () => cancellers.delete(cancel);
}

export async function cancelRemoteWork(): Promise<void> {
  await Promise.allSettled([...cancellers].map((cancel) => cancel()));
}
