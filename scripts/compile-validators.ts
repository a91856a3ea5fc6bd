import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { language } from '../schema/language.ts';
import type { Shape } from '../schema/shape.ts';
import { forValidator } from '../schema/transform.ts';

/** Together the validators are a megabyte of code, so each is read when it is first used. */
const LOADER = `import { createRequire } from 'node:module';
// In the bundle, the launcher loads them.
const load = typeof loadScript === 'function' ? loadScript : createRequire(import.meta.url);
const lazy = (path) => {
  let loaded;
  return {
    get shape() { return (loaded ??= load(path)).shape; },
    get validate() { return (loaded ??= load(path)).validate; },
  };
};
`;

function validatorSource(shape: Shape): string {
  const ajv = new Ajv({
    allErrors: true,
    messages: false,
    strict: false,
    ownProperties: true,
    code: { source: true, lines: true },
  });
  ajv.addSchema(forValidator(shape), 'validate');
  const validator = standalone(ajv, { validate: 'validate' });
  return `${validator}\nexports.shape = ${JSON.stringify(shape)};\n`;
}

/**
 * Writes `checks.js`, which exports the language's shapes with their validators, and the
 * `checks/` folder that it expects beside itself. Returns the files in that folder.
 */
export function compileValidators(folder: string): string[] {
  mkdirSync(join(folder, 'checks'), { recursive: true });
  const written: string[] = [];
  const groups = Object.entries(language).map(([group, shapes]) => {
    const entries = Object.entries<Shape>(shapes).map(([name, shape]) => {
      const path = `./checks/${group}-${name}.cjs`;
      writeFileSync(join(folder, path), validatorSource(shape));
      written.push(join(folder, path));
      return `${JSON.stringify(name)}: lazy(${JSON.stringify(path)})`;
    });
    return `${group}: {\n${entries.join(',\n')}\n}`;
  });
  const index = `${LOADER}export const checks = {\n${groups.join(',\n')}\n};\n`;
  writeFileSync(join(folder, 'checks.js'), index);
  return written;
}
