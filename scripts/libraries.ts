import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';

/** Heavy libraries, each bundled in a script of its own that is read on first use. */
const HEAVY_LIBRARY =
  /^(?:@rgrove\/)?(ajv|blessed|chokidar|csv-parse|culori|entities|figlet|highlight|marked|mysql2|parse-xml|pg|picomatch|pngjs|smol-toml|ws)(?:$|[-./])/;

/** For each heavy library, the modules of it that we import. */
export type Libraries = Map<string, Set<string>>;

export const libraryScriptPath = (library: string): string => `libraries/${library}.cjs`;

/** The source of a library's script: a function to load each of its modules. */
export function libraryEntrySource(modules: ReadonlySet<string>): string {
  const entries = [...modules].sort().map((name) => {
    const path = fileURLToPath(import.meta.resolve(name));
    return `${JSON.stringify(name)}: () => unwrap(require(${JSON.stringify(path)}))`;
  });
  const unwrap = 'const unwrap = (it) => (it.__esModule && it.default) || it;';
  return `${unwrap} module.exports = {${entries}};`;
}

/** Leaves the heavy libraries to the launcher's `require`, and lists them in `found`. */
export function externalizeLibraries(found: Libraries): Plugin {
  return {
    name: 'libraries',
    setup(build) {
      build.onResolve({ filter: HEAVY_LIBRARY }, ({ path }) => {
        const [, library = ''] = HEAVY_LIBRARY.exec(path) ?? [];
        found.set(library, (found.get(library) ?? new Set<string>()).add(path));
        return { path: `../${libraryScriptPath(library)}#${path}`, external: true };
      });
    },
  };
}
