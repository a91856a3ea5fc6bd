import { totalmem } from 'node:os';
import { expect, test } from 'vitest';
import { realMounts } from './disks.ts';
import { portableMachine } from './portable.ts';

const MAC = {
  vm_stat: [
    'Mach Virtual Memory Statistics: (page size of 16384 bytes)',
    'Pages free:                                  12.',
    'Pages wired down:                           300.',
    'Pages purgeable:                             50.',
    'Anonymous pages:                           1050.',
    'Pages stored in compressor:                 900.',
    'Pages occupied by compressor:               200.',
  ],
  sysctl: ['total = 2048.00M  used = 512.00M  free = 1536.00M  (encrypted)'],
  mount: [
    '/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)',
    'devfs on /dev (devfs, local, nobrowse)',
    '/dev/disk3s6 on /System/Volumes/VM (apfs, local, noexec)',
    '/dev/disk3s5 on /System/Volumes/Data (apfs, local, journaled)',
    '/dev/disk5s1 on /Volumes/Backup (old) (hfs, local)',
  ],
  netstat: [
    'Name  Mtu   Network     Address            Ipkts Ierrs  Ibytes  Opkts Oerrs  Obytes  Coll',
    'lo0   16384 <Link#1>                          10     0     900     10     0     900     0',
    'en0   1500  <Link#4>    02:00:00:00:00:01     50     0   70000     40     0    3000     0',
    'en0   1500  192.0.2     192.0.2.7             50     -   70000     40     -    3000     -',
  ],
  sw_vers: ['15.1'],
};

test('reads the tools of macOS', async () => {
  const mac = portableMachine(async ([program]) => `${MAC[program].join('\n')}\n`, 'Darwin');
  expect(await mac.memory()).toEqual({
    total: totalmem(),
    available: totalmem() - 1500 * 16384,
    swap: { used: 2 ** 29, total: 2 ** 31 },
  });
  expect(realMounts(await mac.mounts()).map(({ mount, type }) => `${mount} ${type}`)).toEqual([
    '/ apfs',
    '/System/Volumes/Data apfs',
    '/Volumes/Backup (old) hfs',
  ]);
  expect(await mac.traffic()).toEqual([
    { name: 'lo0', received: 900, sent: 900, isVirtual: true },
    { name: 'en0', received: 70000, sent: 3000, isVirtual: false },
  ]);
  expect(await mac.os()).toBe('macOS 15.1');
});

test('a missing tool costs only its own figures', async () => {
  const bare = portableMachine(() => Promise.reject(new Error('not found')), 'Darwin');
  expect((await bare.memory()).available).toBeGreaterThan(0);
  expect(await bare.mounts()).toMatchObject([{ mount: '/' }]);
  expect(await bare.traffic()).toEqual([]);
});
