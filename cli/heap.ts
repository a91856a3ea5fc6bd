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

/** A flag that V8 dropped after Node 20. Optimising what runs only a few times a second costs more than it saves. */
const NODE_20_FLAGS = ['--interrupt-budget=400000'];

/** V8 complains on the screen of a flag that it does not know, and these are known up to here. */
const NEWEST_NODE = 26;

/** The young generation may grow again while collecting it takes this much of a spell. */
const STRAIN_MS = 20;
const SPELL_MS = 200;

/** A flood of records outlives a small young generation, and is then taken in three times slower. */
function growUnderStrain(setFlag: (flag: string) => void): void {
  const { PerformanceObserver, constants } = process.getBuiltinModule('node:perf_hooks');
  let spell = { end: 0, spent: 0 };
  let growsUntil = 0;
  let factor = 1;
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      if (entry.toJSON().detail.kind !== constants.NODE_PERFORMANCE_GC_MINOR) continue;
      if (entry.startTime > spell.end) spell = { end: entry.startTime + SPELL_MS, spent: 0 };
      spell.spent += entry.duration;
      if (spell.spent > STRAIN_MS) growsUntil = spell.end + SPELL_MS;
      const wanted = entry.startTime < growsUntil ? 2 : 1;
      if (wanted !== factor) setFlag(`--semi-space-growth-factor=${wanted}`);
      factor = wanted;
    }
  }).observe({ type: 'gc' });
}

/** Once a flag has changed, V8 refuses all cached code, Node's own too. So this comes after start-up. */
export function keepHeapSmall(): void {
  const version = Number.parseInt(process.versions.node, 10);
  if (version > NEWEST_NODE) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const flag of version === 20 ? [...FLAGS, ...NODE_20_FLAGS] : FLAGS)
    setFlagsFromString(flag);
  growUnderStrain(setFlagsFromString);
}
