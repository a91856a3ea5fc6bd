import { stat, statfs } from 'node:fs/promises';

/** The file systems that only this kernel writes to, by the numbers that Linux gives them. */
const LOCAL_FILE_SYSTEMS = Object.values({
  btrfs: 0x9123683e,
  ext: 0xef53,
  f2fs: 0xf2f52010,
  overlay: 0x794c7630,
  tmpfs: 0x01021994,
  xfs: 0x58465342,
  zfs: 0x2fc12fc1,
});

/**
 * Whether a watch reports every write to a file, so that polling is not needed. False for a device,
 * `/proc` or a network mount, and on systems other than Linux, whose file system types have no
 * fixed numbers.
 */
export async function reportsChanges(path: string): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  try {
    const [file, system] = await Promise.all([stat(path), statfs(path)]);
    return file.isFile() && LOCAL_FILE_SYSTEMS.includes(system.type);
  } catch {
    return false;
  }
}
