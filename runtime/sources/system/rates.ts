/** Turns the kernel's cumulative counters into CPU percentages and network rates. */
import { type CoreTime, percentOf, type Traffic } from './machine.ts';

export interface CpuUse {
  readonly percent: number;
  readonly cores: readonly number[];
}

/** `in` and `out` are bytes a second; `received` and `sent` are bytes since boot. */
interface Throughput {
  readonly in: number;
  readonly out: number;
  readonly received: number;
  readonly sent: number;
}

export interface NetworkUse extends Throughput {
  readonly interfaces: readonly (Throughput & { readonly name: string })[];
}

function sum<Key extends string>(rows: readonly Record<Key, number>[], key: Key): number {
  return rows.reduce((total, row) => total + row[key], 0);
}

/** Returns a function that computes CPU use since its last call. */
export function cpuMeter(): (cores: readonly CoreTime[]) => CpuUse {
  let previous: readonly CoreTime[] = [];
  return (cores) => {
    // When a core comes or goes, the old times no longer belong to the same cores.
    const base = previous.length === cores.length ? previous : [];
    const spent = cores.map(({ busy, total }, index) => ({
      busy: busy - (base[index]?.busy ?? 0),
      total: total - (base[index]?.total ?? 0),
    }));
    previous = cores;
    return {
      percent: percentOf(sum(spent, 'busy'), sum(spent, 'total')),
      cores: spent.map(({ busy, total }) => percentOf(busy, total)),
    };
  };
}

/** Returns a function that computes network rates since its last call. */
export function networkMeter(): (traffic: readonly Traffic[], time: number) => NetworkUse {
  let previous = new Map<string, Traffic>();
  let previousTime = 0;
  return (traffic, time) => {
    const seconds = (time - previousTime) / 1000;
    // A counter resets when its interface restarts.
    const rate = (now: number, then = now): number =>
      now > then && seconds > 0 ? Math.round((now - then) / seconds) : 0;
    const interfaces = traffic.map(({ name, received, sent }) => ({
      name,
      in: rate(received, previous.get(name)?.received),
      out: rate(sent, previous.get(name)?.sent),
      received,
      sent,
    }));
    previous = new Map(traffic.map((counts) => [counts.name, counts]));
    previousTime = time;
    // A container has only virtual interfaces, and then all but loopback count.
    const physical = interfaces.filter((_, index) => !traffic[index]?.isVirtual);
    const counted =
      physical.length > 0 ? physical : interfaces.filter(({ name }) => !/^lo\d*$/.test(name));
    return {
      in: sum(counted, 'in'),
      out: sum(counted, 'out'),
      received: sum(counted, 'received'),
      sent: sum(counted, 'sent'),
      interfaces,
    };
  };
}
