/** The `system` source's reader, which gathers only the fields that the dashboard uses. */
import { arch, cpus, hostname, loadavg, release, uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { round } from '../../formats/format-number.ts';
import type { Reader } from '../source-kind.ts';
import { diskMeter } from './disks.ts';
import { type Machine, type Memory, type Process, percentOf } from './machine.ts';
import { cpuMeter, networkMeter } from './rates.ts';

/** The shortest time that a rate is measured over. */
const MIN_RATE_WINDOW_MS = 100;
const RATE_FIELDS: ReadonlySet<string> = new Set(['cpu', 'network', 'processes']);

type FieldReader = (signal: AbortSignal) => unknown;

function createFieldReaders(machine: Machine): Record<string, FieldReader> {
  const cpu = cpuMeter();
  const disks = diskMeter();
  const network = networkMeter();
  let hostInfo: object | undefined;
  return {
    cpu: async (signal) => cpu(await machine.cores(signal)),
    memory: async (signal) => memoryUse(await machine.memory(signal)),
    load: () => loadavg().map((load) => round(load, 2)),
    disks: async (signal) => disks(await machine.mounts(signal)),
    network: async (signal) => network(await machine.traffic(signal), performance.now()),
    processes: async (signal) => (await machine.processes(signal)).sort(busiestFirst),
    async host(signal) {
      hostInfo ??= {
        os: await machine.os(signal),
        kernel: release(),
        arch: arch(),
        processor: cpus()[0]?.model.trim() ?? null,
      };
      return { name: hostname(), uptime: Math.floor(uptime()), ...hostInfo };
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

export function createSystemReader(
  machine: Machine,
  wanted: () => ReadonlySet<string> | undefined,
): Reader {
  const all = Object.entries(createFieldReaders(machine));
  /** The rate fields that the last sample read, and when. The next rates are measured from then. */
  let last = { names: new Set<string>(), time: 0 };
  return {
    close: machine.close,
    async read(signal) {
      const names = wanted();
      const fields = all.filter(([name]) => names?.has(name) ?? true);
      const rates = fields.filter(([name]) => RATE_FIELDS.has(name));
      const newRates = rates.filter(([name]) => !last.names.has(name));
      await Promise.all(newRates.map(([, readField]) => readField(signal)));
      const wait = MIN_RATE_WINDOW_MS - (newRates.length > 0 ? 0 : performance.now() - last.time);
      if (rates.length > 0 && wait > 0) await sleep(wait, undefined, { signal });
      last = { names: new Set(rates.map(([name]) => name)), time: performance.now() };
      const entries = fields.map(async ([name, readField]) => [name, await readField(signal)]);
      return { value: Object.fromEntries(await Promise.all(entries)) };
    },
  };
}
