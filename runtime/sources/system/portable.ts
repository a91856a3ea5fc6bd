import { execFile } from 'node:child_process';
import { cpus, freemem, totalmem, type } from 'node:os';
import { toNumber } from '../../formats/number.ts';
import type { Machine, Memory, Mount, Process, Traffic } from './machine.ts';

/** Runs a program, and returns its output. */
export type Run = (words: readonly string[], signal: AbortSignal) => Promise<string>;

const runProgram: Run = ([program = '', ...words], signal) =>
  new Promise((resolve, reject) => {
    const PATH = `${process.env.PATH}:/sbin:/usr/sbin`;
    const options = { signal, env: { ...process.env, PATH, LC_ALL: 'C' }, maxBuffer: 2 ** 26 };
    execFile(program, words, options, (error, output) => (error ? reject(error) : resolve(output)));
  });

/** Reads the statistics from Node, and from the tools that come with macOS and the BSDs. */
export function portableMachine(run: Run = runProgram, system = type()): Machine {
  // A missing tool loses only its own figures, and does not fail the sample.
  const tryRun: Run = (words, signal) => run(words, signal).catch(() => '');
  const isMac = system === 'Darwin';
  return {
    cores: () =>
      cpus().map(({ times: { user, nice, sys, irq, idle } }) => {
        const busy = user + nice + sys + irq;
        return { busy, total: busy + idle };
      }),
    async memory(signal) {
      if (!isMac) return { total: totalmem(), available: freemem() };
      const pages = tryRun(['vm_stat'], signal);
      const swap = tryRun(['sysctl', '-n', 'vm.swapusage'], signal);
      return macMemory(await pages, await swap);
    },
    async mounts(signal) {
      const listed = mounts(await tryRun(['mount'], signal));
      return listed.length > 0 ? listed : [{ mount: '/', device: '', type: '' }];
    },
    traffic: async (signal) => traffic(await tryRun(['netstat', '-ibn'], signal)),
    async processes(signal) {
      const ps = (...columns: string[]): Promise<string> =>
        run(['ps', '-Aww', ...columns.flatMap((column) => ['-o', `${column}=`])], signal);
      // A name and a command may both hold spaces, so each must end its own line.
      const listings = [ps('pid', 'user', 'pcpu', 'rss', 'args'), ps('pid', 'ucomm')] as const;
      return processes(...(await Promise.all(listings)));
    },
    os: async (signal) =>
      isMac ? `macOS ${await tryRun(['sw_vers', '-productVersion'], signal)}`.trim() : system,
  };
}

/** macOS keeps almost no memory free, so this counts what is in use, as Activity Monitor does. */
function macMemory(pages: string, swapUsage: string): Memory {
  const total = totalmem();
  const count = (label: string): number => Number(pages.match(`${label}:? +(\\d+)`)?.[1]);
  const apps = count('Anonymous pages') - count('Pages purgeable');
  const used = apps + count('Pages wired down') + count('Pages occupied by compressor');
  const available = total - used * count('page size of');
  const [swapUsed, swapTotal] = ['used', 'total'].map((label) =>
    toNumber(swapUsage.match(`${label} = (\\S+)`)?.[1], '.'),
  );
  const hasSwap = typeof swapUsed === 'number' && typeof swapTotal === 'number';
  return {
    total,
    available: available >= 0 ? available : freemem(),
    swap: hasSwap ? { used: Math.round(swapUsed), total: Math.round(swapTotal) } : undefined,
  };
}

/** Lines read `DEVICE on PATH (TYPE, …)` or `DEVICE on PATH type TYPE (…)`. */
function mounts(listing: string): Mount[] {
  const lines = listing.matchAll(/^(.+?) on (.+?) (?:type (\S+) \(|\(([^,()]+))[^()]*\)$/gm);
  return Array.from(lines, ([, device = '', mount = '', named, first = '']) => {
    return { mount, device, type: named ?? first };
  });
}

function traffic(listing: string): Traffic[] {
  const [header = [], ...rows] = listing.split('\n').map((line) => line.trim().split(/\s+/));
  // An interface may have no address, so its counts are found from the right.
  const count = (row: string[], name: string): number =>
    Number(row.at(header.indexOf(name) - header.length)) || 0;
  const links = header.includes('Ibytes') ? rows.filter((row) => row[2]?.startsWith('<Link')) : [];
  return links.map((row) => {
    const name = (row[0] ?? '').replace('*', '');
    const isVirtual = /^(?:lo|u?tun|tap|bridge|gif|stf|vlan|vmenet|wg|lagg|epair|pflog)\d/.test(
      name,
    );
    return { name, received: count(row, 'Ibytes'), sent: count(row, 'Obytes'), isVirtual };
  });
}

function processes(listing: string, nameListing: string): Process[] {
  const named = nameListing.matchAll(/^ *(\d+) +(.*)$/gm);
  const names = new Map(Array.from(named, ([, pid, name = '']) => [pid, name.trim()]));
  const lines = [...listing.matchAll(/^ *(\d+) +(\S+) +([\d.]+) +(\d+) +(.*)$/gm)];
  return lines.flatMap(([, pid, user = '', cpu, kilobytes, command = '']) => {
    const name = names.get(pid);
    if (name === undefined) return [];
    const memory = Number(kilobytes) * 1024;
    return { pid: Number(pid), name, user, cpu: Number(cpu), memory, command: command.trim() };
  });
}
