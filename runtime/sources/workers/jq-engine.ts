/** jq itself, for a worker. It gathers all that it prints, so that is counted as it is written. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { JqResult } from 'jq-wasm';

/** What a program may print beyond the size of its input. */
const MOST_MEGABYTES = 64;

type Write = (descriptor: number, parts: number, count: number, writtenAt: number) => number;

/** The keys of the imports are minified, but not the names of their functions. */
function isWrite(imported: unknown): imported is Write {
  return typeof imported === 'function' && imported.name === '_fd_write';
}

export type JqEngine = (json: string, program: string) => JqResult;

export async function loadJqEngine(): Promise<JqEngine> {
  const { loadJq } = await import('jq-wasm');
  const code = readFileSync(createRequire(import.meta.url).resolve('jq-wasm/jq.wasm'));
  let memory: WebAssembly.Memory | undefined;
  let room = 0;

  const counted =
    (write: Write): Write =>
    (descriptor, parts, count, writtenAt) => {
      const status = write(descriptor, parts, count, writtenAt);
      if (memory && status === 0) room -= new DataView(memory.buffer).getUint32(writtenAt, true);
      if (room < 0) throw new RangeError(`stopped at the limit of ${MOST_MEGABYTES} MB of output`);
      return status;
    };

  const jq = await loadJq({
    async instantiateWasm(imports, onSuccess) {
      for (const table of Object.values(imports)) {
        for (const [key, call] of Object.entries(table))
          if (isWrite(call)) table[key] = counted(call);
      }
      const { instance, module } = await WebAssembly.instantiate(code, imports);
      memory = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory);
      onSuccess(instance, module);
    },
  });

  return (json, program) => {
    room = Buffer.byteLength(json) + MOST_MEGABYTES * 2 ** 20;
    // The space keeps a program such as `-.x` from being read as a flag.
    return jq.raw(json, ` ${program}`, ['-c']);
  };
}
