import { fstatSync, type Stats, statSync } from 'node:fs';
import { type FileHandle, stat } from 'node:fs/promises';

function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Whether a path still names the open file. While the path is missing, the old file may still be
 * written to, and no watch reports that. Only a file that is not local can keep the caller waiting.
 */
export async function checkRotation(
  file: FileHandle,
  path: string,
  isLocal: boolean,
): Promise<'same' | 'replaced' | 'missing'> {
  const [opened, atPath] = isLocal
    ? [fstatSync(file.fd), statIfPresent(path)]
    : await Promise.all([file.stat(), stat(path).catch(() => undefined)]);
  if (!atPath) return 'missing';
  return atPath.ino === opened.ino && atPath.dev === opened.dev ? 'same' : 'replaced';
}
