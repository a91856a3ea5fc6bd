/** A clock that moves only when told to. */
export function manualClock(start = Date.UTC(2030, 0, 1)) {
  let time = 0;
  const timers = new Set<{ due: number; task: () => void }>();
  const turn = () => new Promise((resolve) => setImmediate(resolve));
  return {
    now: () => start + time,
    elapsed: () => time,
    after(milliseconds: number, task: () => void) {
      const timer = { due: time + Math.max(0, milliseconds), task };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    get pending() {
      return timers.size;
    },
    async advance(milliseconds: number) {
      const end = time + milliseconds;
      for (await turn(); ; await turn()) {
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        if (!next || next.due > end) break;
        timers.delete(next);
        time = next.due;
        next.task();
      }
      time = end;
    },
  };
}
