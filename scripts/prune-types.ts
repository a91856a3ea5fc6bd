/** `tsc` declares every module that the API runs. The package needs only those that its types name. */
import { cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const TYPES = 'dist/types';
const ALL = 'dist/all-types';
const OWN_IMPORT = /(?:from |import\()['"](\.[^'"]+)\.[jt]s['"]/g;

const { '.': index, './testing': testing } = manifest.exports;
const needed = new Set([index, testing].map(({ types }) => relative(TYPES, types)));

renameSync(TYPES, ALL);
for (const file of needed) {
  cpSync(join(ALL, file), join(TYPES, file));
  for (const [, module] of readFileSync(join(ALL, file), 'utf8').matchAll(OWN_IMPORT))
    needed.add(join(dirname(file), `${module}.d.ts`));
}
rmSync(ALL, { recursive: true });
