import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { language } from '../schema/language.ts';
import type { Shape } from '../schema/shape.ts';
import { type Json, validatorLevel } from '../schema/transform.ts';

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

const isAnnotation = (keyword: string): boolean => /^(?:description|default|x-.*)$/.test(keyword);

/**
 * The schema with each of its parts as a definition, and equal parts as one. ajv makes a function
 * of each, so the code is small, and V8 compiles only the checks of the options that are used.
 */
function withDefinitions(root: Shape): Json {
  const names = new Map<string, string>();
  const reference = (shape: Shape): Json => {
    const keywords = Object.entries(validatorLevel(shape, reference));
    const text = JSON.stringify(Object.fromEntries(keywords.filter(([key]) => !isAnnotation(key))));
    if (!names.has(text)) names.set(text, `part${names.size}`);
    return { $ref: `#/definitions/${names.get(text)}` };
  };
  const top = reference(root);
  const definitions = [...names].map(([text, name]) => [name, JSON.parse(text)]);
  return { ...top, definitions: Object.fromEntries(definitions) };
}

function validatorSource(shape: Shape): string {
  const ajv = new Ajv({
    allErrors: true,
    messages: false,
    inlineRefs: false,
    strict: false,
    ownProperties: true,
    code: { source: true, lines: true },
  });
  ajv.addSchema(withDefinitions(shape), 'validate');
  const validator = standalone(ajv, { validate: 'validate' });
  return `${validator}\nexports.shape = JSON.parse(${JSON.stringify(JSON.stringify(shape))});\n`;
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
