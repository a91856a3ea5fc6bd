/** Compiled code, under the XDG cache folder. Any trouble with it only means a slower start. */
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

const SEAL_BYTES = 4;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** It is code that we will run, so it must be our user's own. */
const isOurs = (path: string): boolean => statSync(path).uid === process.getuid?.();

/** One file for each installed script, which an upgrade overwrites. */
export function codeCache(script: string, source: Buffer): CodeCache | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  return attempt(() => {
    const home = xdgHome('CACHE');
    const path = join(home, 'tui', `${basename(script)}-${crc32(script).toString(16)}`);
    // V8 checks its own version, but not that the code is whole, or from this very source.
    const sourceSum = crc32(source);
    const sealOf = (code: Buffer): number => crc32(code, sourceSum);

    function read(): Buffer | undefined {
      if (!isOurs(path)) return undefined;
      const file = readFileSync(path);
      const code = file.subarray(SEAL_BYTES);
      return file.readUInt32LE() === sealOf(code) ? code : undefined;
    }

    function write(code: Buffer): void {
      // Under sudo, a folder of root's would be left in someone else's home.
      if (!isOurs(existsSync(home) ? home : dirname(home))) return;
      const seal = Buffer.alloc(SEAL_BYTES);
      seal.writeUInt32LE(sealOf(code));
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      const draft = `${path}.${process.pid}`;
      try {
        writeFileSync(draft, Buffer.concat([seal, code]), { mode: 0o600, flag: 'wx' });
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    }

    return { read: () => attempt(read), write: (code) => attempt(() => write(code)) };
  });
}
