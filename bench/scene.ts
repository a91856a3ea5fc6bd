/** Seeded data for the dashboard in scene.yaml. */
import { createHash } from 'node:crypto';

export const SAMPLES_PER_SECOND = 20;
const POINTS = 200;
const STATES = ['running', 'sleeping', 'waiting', 'stopped'];

interface Service {
  readonly name: string;
  readonly state: string;
  readonly cpu: number;
  readonly memory: number;
}

export interface Sample {
  readonly requests: readonly number[];
  readonly latency: readonly number[];
  readonly load: number;
  readonly services: readonly Service[];
}

/** Pseudo-random bytes, always the same for one seed. */
const noise = (seed: string, outputLength: number): Buffer =>
  createHash('shake128', { outputLength }).update(seed).digest();

/** A noisy wave between 10 and 90, which moves one point to the left with each sample. */
function wave(name: string, period: number, start: number): number[] {
  return Array.from({ length: POINTS }, (_, index) => {
    const time = start + index;
    const jitter = noise(`${name} ${time}`, 1).readInt8() / 128;
    return Math.round((50 + 30 * Math.sin(time / period) + 10 * jitter) * 10) / 10;
  });
}

/** Returns the nth sample. Each holds the data for all panels, and every row changes in each. */
export function sampleAt(number: number, rowCount: number): Sample {
  const bytes = noise(`services ${number}`, rowCount * 4);
  return {
    requests: wave('requests', 11, number),
    latency: wave('latency', 23, number),
    // Never the same twice in a row, and never 1, which blessed-contrib reads as 100%.
    load: 10 + ((number * 7) % 81),
    // Whole numbers under 1,000, which every implementation prints alike.
    services: Array.from({ length: rowCount }, (_, row) => ({
      name: `service-${String(row + 1).padStart(4, '0')}`,
      state: STATES[bytes.readUInt8(row * 4) % STATES.length] ?? '',
      cpu: bytes.readUInt8(row * 4 + 1) % 100,
      memory: bytes.readUInt16LE(row * 4 + 2) % 1000,
    })),
  };
}
