/** Stores V8's compiled code under the XDG cache folder. Any failure only means a slower start. */
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { xdgHome } from '../runtime/config/xdg.ts';

export interface CodeCache {
  read(): Buffer | undefined;
  write(code: Buffer): void;
}

const CHECKSUM_BYTES = 4;

function ignoringErrors<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The cache holds code that will be run, so a file of another user is never trusted. */
const isOwnedByUser = (path: string): boolean => statSync(path).uid === process.getuid?.();

/** One file for each command and installed script, which an upgrade overwrites. */
export function codeCache(command: string, script: string, source: Buffer): CodeCache | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  return ignoringErrors(() => {
    const home = xdgHome('CACHE');
    const path = join(home, 'tui', `${basename(script)}-${command}-${crc32(script).toString(16)}`);
    // V8 checks its own version, but not that the code is whole, or from this very source.
    const sourceChecksum = crc32(source);
    const checksumOf = (code: Buffer): number => crc32(code, sourceChecksum);

    function read(): Buffer | undefined {
      if (!isOwnedByUser(path)) return undefined;
      const file = readFileSync(path);
      const code = file.subarray(CHECKSUM_BYTES);
      return file.readUInt32LE() === checksumOf(code) ? code : undefined;
    }

    function write(code: Buffer): void {
      // Under sudo, a folder of root's would be left in someone else's home.
      if (!isOwnedByUser(existsSync(home) ? home : dirname(home))) return;
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32LE(checksumOf(code));
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      const temporary = `${path}.${process.pid}`;
      try {
        writeFileSync(temporary, Buffer.concat([checksum, code]), { mode: 0o600, flag: 'wx' });
        renameSync(temporary, path);
      } finally {
        rmSync(temporary, { force: true });
      }
    }

    return { read: () => ignoringErrors(read), write: (code) => ignoringErrors(() => write(code)) };
  });
}
