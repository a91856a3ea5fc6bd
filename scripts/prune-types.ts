/** `tsc` declares every module that the API runs. The package needs only those that its types name. */
import { cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const TYPES_FOLDER = 'dist/types';
const UNPRUNED_FOLDER = 'dist/all-types';
const RELATIVE_IMPORT = /(?:from |import\()['"](\.[^'"]+)\.[jt]s['"]/g;

const { '.': index, './testing': testing } = manifest.exports;
const needed = new Set([index, testing].map(({ types }) => relative(TYPES_FOLDER, types)));

renameSync(TYPES_FOLDER, UNPRUNED_FOLDER);
for (const file of needed) {
  cpSync(join(UNPRUNED_FOLDER, file), join(TYPES_FOLDER, file));
  for (const [, module] of readFileSync(join(UNPRUNED_FOLDER, file), 'utf8').matchAll(
    RELATIVE_IMPORT,
  ))
    needed.add(join(dirname(file), `${module}.d.ts`));
}
rmSync(UNPRUNED_FOLDER, { recursive: true });
