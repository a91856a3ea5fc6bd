/** Paths of the files that ship in the package: themes, layouts, schemas and bundles. */
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

type Collection = 'themes' | 'layouts';

/** The package's own folder, whether this runs from its source or from the bundle. */
function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return folder;
}

const root = findRoot();

export function builtInNames(collection: Collection): string[] {
  const files = readdirSync(join(root, collection)).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => file.slice(0, -'.yaml'.length)).sort();
}

export function builtInPath(collection: Collection, name: string): string | undefined {
  const path = join(root, collection, `${name}.yaml`);
  return /^[\w-]+$/.test(name) && existsSync(path) ? path : undefined;
}

export function isBuiltInTheme(path: string): boolean {
  return dirname(path) === join(root, 'themes');
}

export function isBuiltInLayout(path: string): boolean {
  return dirname(path) === join(root, 'layouts');
}

export function bundlePath(name: string): string {
  return join(root, 'dist', name);
}

export function schemaPath(name: 'dashboard' | 'theme'): string {
  return join(root, 'schema', `${name}.schema.json`);
}
