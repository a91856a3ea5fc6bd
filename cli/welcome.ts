import { builtInPath } from '../runtime/config/built-in.ts';
import { CommandError, EXIT_USAGE } from './exit.ts';
import { DEFAULT_FILE } from './open-dashboard.ts';

export const WELCOME = `tui turns one YAML or JSON file into a live terminal dashboard.
There is no ${DEFAULT_FILE} here yet. To start:

  tui run system        this machine, from a ready-made layout
  tui watch -- df -h    one command, in a widget that suits it
  tui init              write a ${DEFAULT_FILE}, for "tui" to run as you edit it

  tui list layouts      all the ready-made layouts
  tui --help            every command
`;

/** Rejects `tui system` and `tui app.yaml` with a hint to use `tui run`. */
export function rejectBareDashboard(word: string): void {
  if (/\.(?:ya?ml|json)$/i.test(word) || builtInPath('layouts', word))
    throw new CommandError(
      EXIT_USAGE,
      `unknown command "${word}": to run it, write "tui run ${word}"`,
    );
}
