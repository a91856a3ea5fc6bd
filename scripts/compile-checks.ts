import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { language } from '../schema/language.ts';
import type { Shape } from '../schema/shape.ts';
import { forValidator } from '../schema/transform.ts';

/** The source of a module that exports the language's shapes, each with its validator. */
export function compileChecks(): string {
  const ajv = new Ajv({
    allErrors: true,
    messages: false,
    strict: false,
    ownProperties: true,
    code: { source: true, esm: true, lines: true },
  });
  const names: Record<string, string> = {};
  const groups = Object.entries(language).map(([group, shapes]) => {
    const entries = Object.entries<Shape>(shapes).map(([name, shape]) => {
      const id = `${group}_${name.replaceAll('-', '_')}`;
      ajv.addSchema(forValidator(shape), id);
      names[id] = id;
      return `${JSON.stringify(name)}: { shape: ${JSON.stringify(shape)}, validate: ${id} }`;
    });
    return `${group}: {\n${entries.join(',\n')}\n}`;
  });
  return `${standalone(ajv, names)}\nexport const checks = {\n${groups.join(',\n')}\n};\n`;
}
