import { expect, test } from 'vitest';
import { diskMeter, realMounts } from './disks.ts';

const mounts = (...lines: string[]) =>
  lines.map((line) => line.split(' ')).map(([device, mount, type]) => ({ mount, device, type }));
const BLOCKS = { bsize: 10, blocks: 100, bfree: 40, bavail: 20 };

test('real file systems show, each once', () => {
  const all = mounts(
    'rootfs / rootfs',
    'overlay / overlay',
    'proc /proc proc',
    'tmpfs /run tmpfs',
    '/dev/loop1 /snap/core/1 squashfs',
    '/dev/sda1 /etc/hosts ext4',
    '/dev/sdb1 /var/lib/bound ext4',
    '/dev/sdb1 /data ext4',
    'tank/home /home zfs',
    'files:/export /mnt/files nfs4',
  );
  expect(realMounts(all).map(({ device, mount }) => `${device} ${mount}`)).toEqual([
    'overlay /',
    '/dev/sdb1 /data',
    'tank/home /home',
    'files:/export /mnt/files',
  ]);
});

test('space is counted as df counts it; a mount that refuses has no numbers', async () => {
  const meter = diskMeter(async (path) =>
    path === '/' ? BLOCKS : Promise.reject(new Error('no')),
  );
  expect(await meter(mounts('/dev/a / ext4', '/dev/b /secret ext4'))).toMatchObject([
    { mount: '/', used: 600, available: 200, total: 1000, percent: 75 },
    { mount: '/secret', used: null, percent: null },
  ]);
});

test('hung mounts hold up no sample, take two threads at most, and come back', async () => {
  const queried = [];
  let answer = (_: unknown) => {};
  const hung = new Promise((resolve) => {
    answer = resolve;
  });
  const meter = diskMeter((path) => {
    queried.push(path);
    return path === '/' ? Promise.resolve(BLOCKS) : hung;
  });
  const all = mounts('/dev/a / ext4', 'x:/a /a nfs', 'x:/b /b nfs', 'x:/c /c nfs');
  const percents = async () => (await meter(all)).map(({ percent }) => percent);
  expect(await percents()).toEqual([75, null, null, null]);
  expect(await percents()).toEqual([75, null, null, null]);
  expect(queried).toEqual(['/', '/a', '/b', '/']);
  answer(BLOCKS);
  await expect.poll(percents).toEqual([75, 75, 75, 75]);
});
