import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createDescriptorCache } from './descriptor-cache.ts';
import { linuxMachine } from './linux.ts';
import { processMeter } from './linux-processes.ts';

function tree(files) {
  const root = mkdtempSync(join(tmpdir(), 'tui-proc-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (more) => {
    for (const [path, text] of Object.entries(more)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
  };
  write(files);
  return { root, write };
}

test("reads the kernel's files", () => {
  const { root } = tree({
    'proc/stat': 'cpu  9 9 9 9\ncpu0 10 1 5 70 10 1 2 1 7 7\nintr 5\n',
    'proc/meminfo': 'MemTotal: 8 kB\nMemAvailable: 2 kB\nSwapTotal: 4 kB\nSwapFree: 3 kB\n',
    'proc/self/mounts': '/dev/sdb1 /media/my\\040disk vfat rw 0 0\n',
    'proc/net/dev': 'Inter-|\n face |\n  eth0:12 1 0 0 0 0 0 0 34 1\nbr0: 5 1 0 0 0 0 0 0 6 1\n',
    'sys/class/net/eth0/device': '',
    'etc/os-release': 'NAME=x\nPRETTY_NAME="Example Linux 3"\n',
  });
  const machine = linuxMachine(root);
  expect(machine.cores()).toEqual([{ busy: 20, total: 100 }]);
  expect(machine.memory()).toEqual({
    total: 8192,
    available: 2048,
    swap: { used: 1024, total: 4096 },
  });
  expect(machine.mounts()).toEqual([
    { mount: '/media/my disk', device: '/dev/sdb1', type: 'vfat' },
  ]);
  expect(machine.traffic()).toEqual([
    { name: 'eth0', received: 12, sent: 34, isVirtual: false },
    { name: 'br0', received: 5, sent: 6, isVirtual: true },
  ]);
  expect(machine.os()).toBe('Example Linux 3');
});

test('follows a process as it runs, is replaced and ends', () => {
  const stat = (name, ticks, started) =>
    `7 (${name}) S 1 7 7 0 -1 0 0 0 0 0 ${ticks} 5 0 0 20 0 1 0 ${started} 999 3 0`;
  const { root, write } = tree({
    'etc/passwd': 'root:x:0:0::/:\nweb:x:33:33::/:\n',
    'proc/self/statm': '100 1',
    'proc/self/status': 'Name:\tnode\nVmSize:\t1600 kB\n',
    'proc/7/stat': stat('a) (b', 100, 50),
    'proc/7/status': 'Uid:\t0\t33\t33\t33\n',
    'proc/7/cmdline': 'serve\0--port\x0080\0',
    'proc/8/gone': '',
  });
  let time = 0;
  const processes = processMeter(root, createDescriptorCache(), () => time);
  const later = (files) => {
    time += 1000;
    write(files);
    return processes();
  };
  processes();
  expect(later({ 'proc/7/stat': stat('a) (b', 250, 50) })).toEqual([
    { pid: 7, name: 'a) (b', user: 'web', cpu: 150, memory: 3 * 16384, command: 'serve --port 80' },
  ]);
  expect(later({})).toMatchObject([{ cpu: 0 }]);
  const reused = { 'proc/7/stat': stat('new', 15, 90), 'proc/7/status': 'Uid:\t9\t9' };
  expect(later({ ...reused, 'proc/7/cmdline': '' })).toMatchObject([
    { name: 'new', user: '9', cpu: 20, command: '[new]' },
  ]);
  expect(later({ 'proc/7/stat': '' })).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  "holds a process's file open only while it must",
  async () => {
    const held = () =>
      readdirSync('/proc/self/fd').flatMap((descriptor) => {
        try {
          return (
            /^\/proc\/(\d+)\/stat/.exec(readlinkSync(`/proc/self/fd/${descriptor}`))?.[1] ?? []
          );
        } catch {
          return [];
        }
      });
    const child = spawn('cat');
    const machine = linuxMachine();
    for (let call = 0; call < 3; call++) machine.processes();
    const files = createDescriptorCache();
    const path = `/proc/${child.pid}/stat`;
    expect(files.read(path)).toContain('(cat)');
    expect(held().length).toBeGreaterThan(1);
    child.stdin.end();
    await once(child, 'close');
    expect(files.read(path)).toBe('');
    machine.processes();
    expect(held()).not.toContain(String(child.pid));
    machine.close();
    expect(held()).toEqual([]);
  },
);
