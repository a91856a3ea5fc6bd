import type { Definition } from '../runtime/app/plugins/definitions.ts';

export interface RunOptions {
  /** Values for the dashboard's vars, as text, like `--var`. */
  readonly vars?: Readonly<Record<string, string>>;
  /** A theme's name or path. */
  readonly theme?: string;
  /** Extra definitions, treated as if one of the dashboard's plugins had exported them. */
  readonly plugins?: readonly Definition[];
  /** Aborting this signal quits the dashboard. */
  readonly signal?: AbortSignal;
}
