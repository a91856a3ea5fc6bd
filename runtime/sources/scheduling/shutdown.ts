/** What sources and actions must do before the process exits, such as cancel a query on a server. */
type CleanUp = () => Promise<void> | void;

const cleanUps = new Set<CleanUp>();

/** Returns the function that withdraws it. */
export function cleanUpOnExit(cleanUp: CleanUp): () => void {
  cleanUps.add(cleanUp);
  return () => cleanUps.delete(cleanUp);
}

export async function shutDownSources(): Promise<void> {
  await Promise.allSettled([...cleanUps].map(async (cleanUp) => cleanUp()));
}
