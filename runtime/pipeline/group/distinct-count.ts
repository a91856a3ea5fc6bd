/**
 * Counts different values in bounded memory. A few are told apart by their hashes. More go into a
 * HyperLogLog, read by Ertl's estimator, whose standard error at this size is 0.4%.
 */

const MAX_EXACT_VALUES = 2048;
const INDEX_BITS = 16;
const REGISTERS = 2 ** INDEX_BITS;
const RANK_BITS = 32;

/** MurmurHash3's finaliser: each bit of the input changes about half of the result's. */
function mix(bits: number): number {
  let hash = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** 52 bits: 20 above, of which the lowest pick a register, and 32 below, which give the rank. */
function hashOf(text: string): number {
  let [high, low] = [0x811c9dc5, 0x9747b28c];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ code, 0x5bd1e995);
    low ^= low >>> 15;
  }
  return (mix(high ^ mix(low)) >>> 12) * 2 ** RANK_BITS + mix(low + text.length);
}

/** The estimator's correction for the share of registers that are still empty. */
function sigma(emptyShare: number): number {
  let [power, weight, sum] = [emptyShare, 1, emptyShare];
  for (let last = -1; sum !== last; weight *= 2) {
    last = sum;
    power *= power;
    sum += power * weight;
  }
  return sum;
}

export class DistinctCount {
  private readonly hashes = new Set<number>();
  private registers?: Uint8Array;

  add(text: string): void {
    this.addHash(hashOf(text));
  }

  merge(other: DistinctCount): void {
    for (const hash of other.hashes) this.addHash(hash);
    if (!other.registers) return;
    const registers = this.switchToRegisters();
    for (let index = 0; index < REGISTERS; index++)
      registers[index] = Math.max(registers[index] ?? 0, other.registers[index] ?? 0);
  }

  get count(): number {
    if (!this.registers) return this.hashes.size;
    let [empty, sum] = [0, 0];
    for (const rank of this.registers) {
      if (rank === 0) empty++;
      else sum += 2 ** -rank;
    }
    return Math.round(
      REGISTERS ** 2 / (2 * Math.LN2) / (sum + REGISTERS * sigma(empty / REGISTERS)),
    );
  }

  private addHash(hash: number): void {
    const { registers } = this;
    if (!registers) {
      if (this.hashes.add(hash).size > MAX_EXACT_VALUES) this.switchToRegisters();
      return;
    }
    const index = Math.floor(hash / 2 ** RANK_BITS) % REGISTERS;
    registers[index] = Math.max(registers[index] ?? 0, Math.clz32(hash % 2 ** RANK_BITS) + 1);
  }

  private switchToRegisters(): Uint8Array {
    this.registers ??= new Uint8Array(REGISTERS);
    for (const hash of this.hashes) this.addHash(hash);
    this.hashes.clear();
    return this.registers;
  }
}
