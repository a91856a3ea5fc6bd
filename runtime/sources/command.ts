import type * as schema from '../../schema/sources.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError } from '../formats/data-error.ts';
import { tooLarge } from './collect.ts';
import type { SourceKind } from './kind.ts';
import { describeExit, runProcess } from './run-process.ts';

export const command: SourceKind<Resolved<typeof schema.command>> = {
  every: 2000,
  open: (options, { maxBytes }) => ({
    async read(signal) {
      const chunks: Buffer[] = [];
      let total = 0;
      const exit = await runProcess(options, signal, (chunk) => {
        total += chunk.length;
        if (total > maxBytes) throw tooLarge(maxBytes);
        chunks.push(chunk);
      });
      const isOk = exit.code !== null && [options['ok-exit']].flat().includes(exit.code);
      if (!isOk) throw new DataError(describeExit(exit));
      return { bytes: Buffer.concat(chunks, total) };
    },
  }),
};
