import { arch, cpus, hostname, loadavg, release, uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { round } from '../../formats/quantity.ts';
import type { Reader } from '../kind.ts';
import { diskMeter } from './disks.ts';
import { type Machine, type Memory, type Process, percentOf } from './machine.ts';
import { cpuMeter, networkMeter } from './rates.ts';

/** The shortest time that a rate is measured over. */
const MOMENT_MS = 100;
const RATES: ReadonlySet<string> = new Set(['cpu', 'network', 'processes']);

type Gather = (signal: AbortSignal) => unknown;

function fieldsOf(machine: Machine): Record<string, Gather> {
  const cpu = cpuMeter();
  const disks = diskMeter();
  const network = networkMeter();
  let fixed: object | undefined;
  return {
    cpu: async (signal) => cpu(await machine.cores(signal)),
    memory: async (signal) => memoryUse(await machine.memory(signal)),
    load: () => loadavg().map((load) => round(load, 2)),
    disks: async (signal) => disks(await machine.mounts(signal)),
    network: async (signal) => network(await machine.traffic(signal), performance.now()),
    processes: async (signal) => (await machine.processes(signal)).sort(busiestFirst),
    async host(signal) {
      fixed ??= {
        os: await machine.os(signal),
        kernel: release(),
        arch: arch(),
        processor: cpus()[0]?.model.trim() ?? null,
      };
      return { name: hostname(), uptime: Math.floor(uptime()), ...fixed };
    },
  };
}

function memoryUse({ total, available, swap }: Memory): object {
  const used = total - available;
  return {
    used,
    available,
    total,
    percent: percentOf(used, total),
    swap: swap ? { ...swap, percent: percentOf(swap.used, swap.total) } : null,
  };
}

function busiestFirst(a: Process, b: Process): number {
  return b.cpu - a.cpu || b.memory - a.memory || a.pid - b.pid;
}

export function readMachine(
  machine: Machine,
  wanted: () => ReadonlySet<string> | undefined,
): Reader {
  const all = Object.entries(fieldsOf(machine));
  /** The rates that the last sample read, and when: the next are measured from there. */
  let last = { names: new Set<string>(), time: 0 };
  return {
    close: machine.close,
    async read(signal) {
      const names = wanted();
      const fields = all.filter(([name]) => names?.has(name) ?? true);
      const rates = fields.filter(([name]) => RATES.has(name));
      const fresh = rates.filter(([name]) => !last.names.has(name));
      await Promise.all(fresh.map(([, gather]) => gather(signal)));
      const wait = MOMENT_MS - (fresh.length > 0 ? 0 : performance.now() - last.time);
      if (rates.length > 0 && wait > 0) await sleep(wait, undefined, { signal });
      last = { names: new Set(rates.map(([name]) => name)), time: performance.now() };
      const entries = fields.map(async ([name, gather]) => [name, await gather(signal)]);
      return { value: Object.fromEntries(await Promise.all(entries)) };
    },
  };
}
