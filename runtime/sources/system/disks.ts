import { statfs } from 'node:fs/promises';
import { type Mount, percentOf } from './machine.ts';

/** File systems that a server or another process answers for, and which can therefore hang. */
const REMOTE =
  /^(?:nfs\d?|cifs|smb3|smbfs|afpfs|webdav|ceph|lustre|9p|drvfs|virtiofs|vboxsf|fuseblk|fuse\.(?:sshfs|glusterfs|rclone|mergerfs))$/;
/** Packed images, which are always full. */
const IMAGE = /^(?:squashfs|erofs)$/;
/** Files that a container borrows from its host, and the volumes that macOS keeps for itself. */
const PLUMBING = /^\/etc\/(?:hosts|hostname|resolv\.conf)$|^\/System\/Volumes\/(?!Data$)/;
const PATIENCE_MS = 250;
/** A hung call keeps one of Node's four threads for files, so only this many may be at risk. */
const REMOTE_CALLS = 2;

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
  if (IMAGE.test(type) || PLUMBING.test(mount)) return false;
  return device.startsWith('/dev/') || type === 'zfs' || REMOTE.test(type);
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
 * Gives the space on each real mount. One that is slow to answer keeps its last numbers, or has
 * none, and is not asked again until it has answered.
 */
export function diskMeter(
  ask: (path: string) => Promise<Blocks> = statfs,
): (mounts: readonly Mount[]) => Promise<(Mount & Space)[]> {
  const known = new Map<string, Space>();
  const unanswered = new Set<string>();
  const queue: string[] = [];
  let remoteCalls = 0;

  async function measure(path: string): Promise<void> {
    known.set(path, await ask(path).then(spaceOf, () => UNKNOWN));
    unanswered.delete(path);
  }

  async function workQueue(): Promise<void> {
    remoteCalls++;
    for (let path = queue.shift(); path !== undefined; path = queue.shift()) await measure(path);
    remoteCalls--;
  }

  return async (all) => {
    const mounts = realMounts(all);
    const calls: Promise<void>[] = [];
    for (const { mount, type } of mounts.filter(({ mount }) => !unanswered.has(mount))) {
      unanswered.add(mount);
      if (REMOTE.test(type)) queue.push(mount);
      else calls.push(measure(mount));
    }
    while (queue.length > 0 && remoteCalls < REMOTE_CALLS) calls.push(workQueue());
    await patiently(Promise.all(calls));
    const paths = new Set(mounts.map(({ mount }) => mount));
    for (const path of known.keys()) if (!paths.has(path)) known.delete(path);
    return mounts.map((entry) => ({ ...entry, ...(known.get(entry.mount) ?? UNKNOWN) }));
  };
}

function patiently(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS);
    void work.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
