/** Decides, run by run, whether a polled command goes through a resident shell or is spawned. */

import { type Command, type Exit, invocation, runProcess } from './processes/run-process.ts';
import { type ResidentShell, startResidentShell } from './resident-shell.ts';

/** With a longer interval, the saving is not worth a process. */
const LONGEST_INTERVAL_MS = 5000;
const MOST_SHELLS = 64;
/** How many runs are spawned after one that cost its shell, since the next may well do the same. */
const RUNS_AFTER_TROUBLE = 5;
/** Text that asks for these may count on leading its process group, or on being our child. */
const OWN_IDS = /\$\{?(?:\$|PPID)/;
/** With bash as `sh`, these would change the resident shell, or be changed by it. */
const SHELL_MODES = ['SHELLOPTS', 'POSIXLY_CORRECT'];

const shells = new Set<ResidentShell>();

export interface Repeater {
  run(signal: AbortSignal, onOutput: (chunk: Buffer) => undefined): Promise<Exit>;
  close(): void;
}

/** Undefined for a command that is always spawned. Only Linux shows what a run leaves behind. */
export function repeat(what: Command, interval = Infinity): Repeater | undefined {
  const { command } = what;
  if (process.platform !== 'linux' || interval > LONGEST_INTERVAL_MS) return undefined;
  if (!('text' in command) || OWN_IDS.test(command.text)) return undefined;
  const { env } = invocation(what);
  if (SHELL_MODES.some((name) => name in env)) return undefined;
  let shell: ResidentShell | undefined;
  // The first is spawned, since a source whose bindings keep changing may never have a second.
  let runsToSpawn = 1;

  function close(): void {
    shell?.close();
    if (shell) shells.delete(shell);
    shell = undefined;
  }

  return {
    close,
    async run(signal, onOutput) {
      if (shell && !shell.isFit()) {
        close();
        runsToSpawn = RUNS_AFTER_TROUBLE;
      }
      if (runsToSpawn > 0) runsToSpawn--;
      else if (!shell && shells.size < MOST_SHELLS) {
        shell = startResidentShell({ ...what, command });
        shells.add(shell);
      }
      return (await shell?.run(signal, onOutput)) ?? runProcess(what, signal, { onOutput });
    },
  };
}
