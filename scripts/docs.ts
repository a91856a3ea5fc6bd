import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generatedFiles } from './generated.ts';

for (const [path, text] of await generatedFiles(process.argv.slice(2))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
