/**
 * V8 is tuned for servers: under a steady feed its heap grows to several times what is in use.
 * These flags keep a dashboard that runs for weeks near the size at which it settled.
 */
const FLAGS = [
  '--semi-space-growth-factor=1',
  '--heap-growing-percent=50',
  // Waking other threads costs more than a young generation of this size takes to collect.
  '--no-parallel-scavenge',
  // Less inlining halves the compiler's own work and memory, and frames are no slower for it.
  '--max-inlined-bytecode-size-cumulative=200',
];

/** V8 complains on the screen of a flag that it does not know, and these are known up to here. */
const NEWEST_NODE = 26;

/** Once a flag has changed, V8 refuses all cached code, Node's own too. So this comes after start-up. */
export function keepHeapSmall(): void {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_NODE) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}
