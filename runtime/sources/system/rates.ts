import { type CoreTime, percentOf, type Traffic } from './machine.ts';

export interface CpuUse {
  readonly percent: number;
  readonly cores: readonly number[];
}

/** `in` and `out` are bytes a second; `received` and `sent` are bytes since boot. */
interface Flow {
  readonly in: number;
  readonly out: number;
  readonly received: number;
  readonly sent: number;
}

export interface NetworkUse extends Flow {
  readonly interfaces: readonly (Flow & { readonly name: string })[];
}

function sum<Key extends string>(rows: readonly Record<Key, number>[], key: Key): number {
  return rows.reduce((total, row) => total + row[key], 0);
}

/** Gives the use of the processors since it was last called. */
export function cpuMeter(): (cores: readonly CoreTime[]) => CpuUse {
  let before: readonly CoreTime[] = [];
  return (cores) => {
    // When a core comes or goes, the old times no longer belong to the same cores.
    const base = before.length === cores.length ? before : [];
    const spent = cores.map(({ busy, total }, index) => ({
      busy: busy - (base[index]?.busy ?? 0),
      total: total - (base[index]?.total ?? 0),
    }));
    before = cores;
    return {
      percent: percentOf(sum(spent, 'busy'), sum(spent, 'total')),
      cores: spent.map(({ busy, total }) => percentOf(busy, total)),
    };
  };
}

/** Gives the traffic since it was last called. */
export function networkMeter(): (traffic: readonly Traffic[], time: number) => NetworkUse {
  let before = new Map<string, Traffic>();
  let timeBefore = 0;
  return (traffic, time) => {
    const seconds = (time - timeBefore) / 1000;
    // A counter starts again when its interface does.
    const rate = (now: number, then = now): number =>
      now > then && seconds > 0 ? Math.round((now - then) / seconds) : 0;
    const interfaces = traffic.map(({ name, received, sent }) => ({
      name,
      in: rate(received, before.get(name)?.received),
      out: rate(sent, before.get(name)?.sent),
      received,
      sent,
    }));
    before = new Map(traffic.map((counts) => [counts.name, counts]));
    timeBefore = time;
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
