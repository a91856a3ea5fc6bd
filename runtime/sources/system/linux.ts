import { existsSync, readFileSync } from 'node:fs';
import { createDescriptorCache } from './descriptor-cache.ts';
import { processMeter } from './linux-processes.ts';
import type { CoreTime, Machine, Memory, Mount } from './machine.ts';
import { numberAfter, readStart } from './procfs.ts';

/** Reads the kernel's own files under `root`, and starts no process. */
export function linuxMachine(root = ''): Machine {
  const lines = (path: string): string[] => readFileSync(root + path, 'utf8').split('\n');
  const files = createDescriptorCache();
  let virtual = new Map<string, boolean>();
  return {
    cores: () =>
      lines('/proc/stat')
        .filter((line) => /^cpu\d/.test(line))
        .map(parseCoreTime),
    memory: () => memory(files.read(`${root}/proc/meminfo`)),
    mounts: () => lines('/proc/self/mounts').filter(Boolean).map(mount),
    traffic() {
      const traffic = lines('/proc/net/dev').flatMap((line) => {
        const [, name, counts] = /^\s*([^\s:]+):\s*(.*)/.exec(line) ?? [];
        if (name === undefined || counts === undefined) return [];
        const numbers = counts.split(/\s+/).map(Number);
        const isVirtual = virtual.get(name) ?? !existsSync(`${root}/sys/class/net/${name}/device`);
        return { name, received: numbers[0] ?? 0, sent: numbers[8] ?? 0, isVirtual };
      });
      virtual = new Map(traffic.map(({ name, isVirtual }) => [name, isVirtual]));
      return traffic;
    },
    processes: processMeter(root, files),
    close: files.close,
    os: () =>
      /^PRETTY_NAME=["']?([^"'\n]+)/m.exec(readStart(`${root}/etc/os-release`))?.[1] ?? 'Linux',
  };
}

function parseCoreTime(line: string): CoreTime {
  // The ninth and tenth fields, the guest times, are already included in the first two.
  const times = line.split(/ +/, 9).slice(1).map(Number);
  const total = times.reduce((sum, time) => sum + time, 0);
  const [, , , idle = 0, waiting = 0] = times;
  return { busy: total - idle - waiting, total };
}

function memory(info: string): Memory {
  const bytes = (name: string): number => (numberAfter(info, name) ?? 0) * 1024;
  return {
    total: bytes('MemTotal'),
    available: bytes('MemAvailable') || bytes('MemFree') + bytes('Buffers') + bytes('Cached'),
    swap: { used: bytes('SwapTotal') - bytes('SwapFree'), total: bytes('SwapTotal') },
  };
}

function mount(line: string): Mount {
  const unescaped = (word: string): string =>
    word.replace(/\\([0-7]{3})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 8)));
  const [device = '', path = '', type = ''] = line.split(' ', 3).map(unescaped);
  return { mount: path, device, type };
}
