import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * V8 takes an ASCII script as it is, and must decode and widen any other. esbuild escapes strings,
 * but not regular expressions. Escaping the input, not the output, keeps the source map right.
 */
export const escapeNonAscii: Plugin = {
  name: 'escape-non-ascii',
  setup(build) {
    build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/[^\0-\x7f]/g, escaped),
      loader: 'default',
    }));
  },
};
