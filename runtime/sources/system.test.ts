import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statfsSync } from 'node:fs';
import { cpus, hostname, totalmem, userInfo } from 'node:os';
import { describe, expect, onTestFinished, test } from 'vitest';
import { portableMachine } from './system/portable.ts';
import { createSystemReader } from './system/reader.ts';
import { system } from './system.ts';

const { signal } = new AbortController();
const readers = {
  'this system': (wanted) => system.open({ system: true }, { wanted }),
  'the portable way': (wanted) => createSystemReader(portableMachine(), wanted),
};

describe.each(Object.entries(readers))('%s', (_, open) => {
  const sample = async (...fields: string[]) =>
    (await open(() => (fields.length > 0 ? new Set(fields) : undefined)).read(signal)).value;

  test('describes the machine', async () => {
    const value = await sample();
    expect(Object.keys(value).join(' ')).toBe('cpu memory load disks network processes host');
    expect(value.cpu.cores).toHaveLength(cpus().length);
    expect(value.memory.total).toBe(totalmem());
    expect(value.memory.used + value.memory.available).toBe(totalmem());
    expect(value.load).toHaveLength(3);
    expect(value.host.name).toBe(hostname());
    const { blocks, bsize } = statfsSync('/');
    expect(value.disks[0]).toMatchObject({ mount: '/', total: blocks * bsize });
    expect(JSON.parse(JSON.stringify(value))).toEqual(value);
  });

  test('gathers only what is wanted, which may change', async () => {
    let wanted = new Set(['load', 'nonsense']);
    const reader = open(() => wanted);
    expect(Object.keys((await reader.read(signal)).value)).toEqual(['load']);
    wanted = new Set(['cpu', 'host']);
    expect(Object.keys((await reader.read(signal)).value)).toEqual(['cpu', 'host']);
  });

  test('sees a busy process in a first sample', async () => {
    const child = spawn('sh', ['-c', 'echo; while :; do :; done', 'two words']);
    onTestFinished(() => void child.kill());
    await once(child.stdout, 'data');
    const busy = async () => {
      const { cpu, processes } = await sample('cpu', 'processes');
      const loads = processes.map((process) => process.cpu);
      expect(loads).toEqual(loads.toSorted((a, b) => b - a));
      return cpu.percent > 0 && processes.find(({ pid, cpu }) => pid === child.pid && cpu > 0);
    };
    await expect.poll(busy).toMatchObject({
      user: expect.stringContaining(userInfo().username.slice(0, 7)),
      command: 'sh -c echo; while :; do :; done two words',
    });
  });
});
