import { setTimeout as sleep } from 'node:timers/promises';
import type { Program } from './pty-program.ts';

const KEY_PAUSE_MS = 100;

/** Opens and closes the focused panel's filter until `isOver`, and returns each key's latency. */
export async function measureKeyLatency(
  program: Program,
  isOver: (screen: string[]) => boolean,
): Promise<number[]> {
  const isTyping = (screen: string[]) => screen.some((row) => /enter\s+keep/.test(row));
  const latencies: number[] = [];
  while (!isOver(program.screen())) {
    const wasTyping = isTyping(program.screen());
    const sentAt = performance.now();
    program.type(wasTyping ? '\r' : '/');
    latencies.push((await program.waitFor('a key', (now) => isTyping(now) !== wasTyping)) - sentAt);
    await sleep(KEY_PAUSE_MS);
  }
  return latencies;
}

/** Returns the milliseconds from a key press until the screen, or the given part of it, changes. */
export async function press(
  program: Program,
  key: string,
  part = (screen: string[]) => screen.join(),
) {
  const before = part(program.screen());
  const sentAt = performance.now();
  program.type(key);
  const what = `an answer to ${JSON.stringify(key)}`;
  return (await program.waitFor(what, (now) => part(now) !== before)) - sentAt;
}
