import { existsSync } from 'node:fs';
import type { SourceKind } from './source-kind.ts';
import { linuxMachine } from './system/linux.ts';
import { portableMachine } from './system/portable.ts';
import { createSystemReader } from './system/reader.ts';

export const system: SourceKind = {
  every: 2000,
  open(_, context) {
    const hasProc = process.platform === 'linux' && existsSync('/proc/stat');
    return createSystemReader(hasProc ? linuxMachine() : portableMachine(), () => context.wanted());
  },
};
