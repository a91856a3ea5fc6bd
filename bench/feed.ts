import { execFileSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';

/** How samples reach a dashboard. Only this file and peers/feed.cjs know the means. */
export interface Feed {
  /** The source that tui reads it with. */
  readonly source: Readonly<Record<string, unknown>>;
  /** What a peer passes to `readFeed`. */
  readonly address: string;
  /** A sample sent before the dashboard starts waits for it. */
  send(sample: unknown): void;
  close(): void;
}

/** JSON lines from a command, `cat`, which passes on what is written to a named pipe. */
export function openFeed(folder: string): Feed {
  const path = join(folder, 'feed');
  execFileSync('mkfifo', [path]);
  // Opened for reading too, a pipe takes writes before `cat` has started.
  const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  const pipe = new Socket({ fd, readable: false });
  return {
    source: { command: ['cat', path], stream: true, parse: 'json' },
    address: path,
    send: (sample) => void pipe.write(`${JSON.stringify(sample)}\n`),
    close: () => void pipe.destroy(),
  };
}
