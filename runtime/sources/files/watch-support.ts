import { stat, statfs } from 'node:fs/promises';

/** The file systems that only this kernel writes to, by the numbers that Linux gives them. */
const LOCAL = Object.values({
  btrfs: 0x9123683e,
  ext: 0xef53,
  f2fs: 0xf2f52010,
  overlay: 0x794c7630,
  tmpfs: 0x01021994,
  xfs: 0x58465342,
  zfs: 0x2fc12fc1,
});

/**
 * Whether a watch hears of every write to a file, so that it need not be polled. It does not for a
 * device, `/proc` or a network mount. Other systems give no fixed numbers to tell those by.
 */
export async function reportsChanges(path: string): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  try {
    const [file, system] = await Promise.all([stat(path), statfs(path)]);
    return file.isFile() && LOCAL.includes(system.type);
  } catch {
    return false;
  }
}
