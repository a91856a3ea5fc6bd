import { statfs } from 'node:fs/promises';
import { type Mount, percentOf } from './machine.ts';

/** File systems that a server or another process answers for, and which can therefore hang. */
const REMOTE_TYPE =
  /^(?:nfs\d?|cifs|smb3|smbfs|afpfs|webdav|ceph|lustre|9p|drvfs|virtiofs|vboxsf|fuseblk|fuse\.(?:sshfs|glusterfs|rclone|mergerfs))$/;
/** Read-only images, which are always full. */
const IMAGE_TYPE = /^(?:squashfs|erofs)$/;
/** Files that a container mounts from its host, and the internal volumes of macOS. */
const INTERNAL_MOUNT = /^\/etc\/(?:hosts|hostname|resolv\.conf)$|^\/System\/Volumes\/(?!Data$)/;
const TIMEOUT_MS = 250;
/** A hung call blocks one of Node's four file system threads, so only this many may be at risk. */
const MAX_REMOTE_CALLS = 2;

interface Space {
  readonly used: number | null;
  readonly available: number | null;
  readonly total: number | null;
  readonly percent: number | null;
}

type Blocks = Readonly<Record<'bsize' | 'blocks' | 'bfree' | 'bavail', number>>;

const UNKNOWN: Space = { used: null, available: null, total: null, percent: null };

function isReal({ mount, device, type }: Mount): boolean {
  if (mount === '/') return true;
  if (IMAGE_TYPE.test(type) || INTERNAL_MOUNT.test(mount)) return false;
  return device.startsWith('/dev/') || type === 'zfs' || REMOTE_TYPE.test(type);
}

/** The file systems that hold files, each at the shortest path that it is mounted on. */
export function realMounts(mounts: readonly Mount[]): Mount[] {
  // A later mount covers an earlier one at the same path.
  const visible = [...new Map(mounts.map((entry) => [entry.mount, entry])).values()];
  const byDevice = new Map<string, Mount>();
  for (const entry of visible.filter(isReal).sort((a, b) => a.mount.length - b.mount.length)) {
    if (!byDevice.has(entry.device)) byDevice.set(entry.device, entry);
  }
  return [...byDevice.values()].sort((a, b) => (a.mount < b.mount ? -1 : 1));
}

/** As `df` counts: blocks that are kept for root are neither used nor available. */
function spaceOf({ bsize, blocks, bfree, bavail }: Blocks): Space {
  const used = (blocks - bfree) * bsize;
  const available = bavail * bsize;
  return { used, available, total: blocks * bsize, percent: percentOf(used, used + available) };
}

/**
 * Returns a function that measures the space on each real mount. A slow mount keeps its last
 * numbers, or has none, and is not queried again until it has answered.
 */
export function diskMeter(
  statMount: (path: string) => Promise<Blocks> = statfs,
): (mounts: readonly Mount[]) => Promise<(Mount & Space)[]> {
  const cache = new Map<string, Space>();
  const pending = new Set<string>();
  const queue: string[] = [];
  let remoteCalls = 0;

  async function measure(path: string): Promise<void> {
    cache.set(path, await statMount(path).then(spaceOf, () => UNKNOWN));
    pending.delete(path);
  }

  async function drainQueue(): Promise<void> {
    remoteCalls++;
    for (let path = queue.shift(); path !== undefined; path = queue.shift()) await measure(path);
    remoteCalls--;
  }

  return async (all) => {
    const mounts = realMounts(all);
    const calls: Promise<void>[] = [];
    for (const { mount, type } of mounts.filter(({ mount }) => !pending.has(mount))) {
      pending.add(mount);
      if (REMOTE_TYPE.test(type)) queue.push(mount);
      else calls.push(measure(mount));
    }
    while (queue.length > 0 && remoteCalls < MAX_REMOTE_CALLS) calls.push(drainQueue());
    await waitOrTimeOut(Promise.all(calls));
    const paths = new Set(mounts.map(({ mount }) => mount));
    for (const path of cache.keys()) if (!paths.has(path)) cache.delete(path);
    return mounts.map((entry) => ({ ...entry, ...(cache.get(entry.mount) ?? UNKNOWN) }));
  };
}

function waitOrTimeOut(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, TIMEOUT_MS);
    void work.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
