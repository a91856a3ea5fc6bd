/**
 * Loads jq's WebAssembly in a worker. The library buffers all output, so writes are counted to
 * enforce a limit.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { JqResult } from 'jq-wasm';

/** How much more than the size of its input a program may print. */
const MAX_OUTPUT_MEGABYTES = 64;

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
  let remainingBytes = 0;

  const withOutputLimit =
    (write: Write): Write =>
    (descriptor, parts, count, writtenAt) => {
      const status = write(descriptor, parts, count, writtenAt);
      if (memory && status === 0)
        remainingBytes -= new DataView(memory.buffer).getUint32(writtenAt, true);
      if (remainingBytes < 0)
        throw new RangeError(`stopped at the limit of ${MAX_OUTPUT_MEGABYTES} MB of output`);
      return status;
    };

  const jq = await loadJq({
    async instantiateWasm(imports, onSuccess) {
      for (const table of Object.values(imports)) {
        for (const [key, call] of Object.entries(table))
          if (isWrite(call)) table[key] = withOutputLimit(call);
      }
      const { instance, module } = await WebAssembly.instantiate(code, imports);
      memory = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory);
      onSuccess(instance, module);
    },
  });

  return (json, program) => {
    remainingBytes = Buffer.byteLength(json) + MAX_OUTPUT_MEGABYTES * 2 ** 20;
    // The space keeps a program such as `-.x` from being read as a flag.
    return jq.raw(json, ` ${program}`, ['-c']);
  };
}
