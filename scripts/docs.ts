/** `npm run docs`: writes the generated files. Arguments name the pictures to make, if not all. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generatedFiles } from './generated-files.ts';

for (const [path, text] of await generatedFiles(process.argv.slice(2))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
// The commands that drew the pictures ran in this process, and rely on `exit` to end their workers.
process.exit();
