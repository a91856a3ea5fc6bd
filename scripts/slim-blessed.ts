import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

/** Bundles only as much of blessed as drawing off screen takes. */
export const slimBlessed: Plugin = {
  name: 'slim-blessed',
  setup(build) {
    // blessed's index loads every widget, some of which need native modules. The canvases use two.
    build.onLoad({ filter: /[\\/]blessed[\\/]lib[\\/]blessed\.js$/ }, () => ({
      contents: "exports.Node = require('./widgets/node'); exports.Box = require('./widgets/box');",
    }));
    // `program.js` drives a real terminal, which is never wanted here.
    build.onLoad({ filter: /[\\/]blessed[\\/]lib[\\/]program\.js$/ }, () => ({ contents: '' }));
    // Outside node_modules, `new Buffer` makes Node print a warning, over the dashboard.
    build.onLoad({ filter: /[\\/]drawille-blessed-contrib[\\/]index\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('new Buffer(', 'Buffer.alloc('),
    }));
  },
};
