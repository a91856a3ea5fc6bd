import { existsSync } from 'node:fs';
import type { SourceKind } from './kind.ts';
import { linux } from './system/linux.ts';
import { portable } from './system/portable.ts';
import { readMachine } from './system/reader.ts';

export const system: SourceKind = {
  every: 2000,
  open(_, surroundings) {
    const hasProc = process.platform === 'linux' && existsSync('/proc/stat');
    return readMachine(hasProc ? linux() : portable(), () => surroundings.wanted());
  },
};
