import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';
import { startProgram } from './pty.ts';

/** Builds `tty-probe.ts` for one file's tests. */
export function buildProbe() {
  const folder = mkdtempSync(join(tmpdir(), 'tui-tty-'));
  const PROBE = join(folder, 'probe.cjs');
  const COMMAND = `"${process.execPath}" "${PROBE}"`;
  const entryPoints = ['test/support/tty-probe.ts'];
  buildSync({ entryPoints, outfile: PROBE, bundle: true, platform: 'node' });
  afterAll(() => rmSync(folder, { recursive: true }));

  return {
    folder,
    PROBE,
    COMMAND,
    /** `prepare` gets the pty before the probe has written anything, and may add to it. */
    async startProbe(options = {}, prepare = (pty) => pty) {
      const probe = prepare(startProgram(process.execPath, [PROBE], options));
      await probe.waitFor(/frame \d+\./);
      return probe;
    },
    /** Starts the probe from a shell's prompt, and returns its pid. */
    async runIn(shell, command = COMMAND) {
      shell.type(`${command}\r`);
      await shell.waitFor(/frame \d+\./);
      return Number(/probe (\d+)/.exec(shell.text())[1]);
    },
  };
}
