import { execFileSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';

/** Carries samples to a dashboard. peers/read-samples.cjs is the peers' reading end. */
export interface SamplePipe {
  /** The source definition with which tui reads the pipe. */
  readonly source: Readonly<Record<string, unknown>>;
  /** The path that a peer passes to `readSamples`. */
  readonly address: string;
  /** A sample sent before the dashboard starts is buffered. */
  send(sample: unknown): void;
  close(): void;
}

/** Opens a named pipe for JSON lines, which the dashboard reads through `cat`. */
export function openSamplePipe(folder: string): SamplePipe {
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  // Open it for reading too, so that it accepts writes before `cat` has started.
  const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  const socket = new Socket({ fd, readable: false });
  return {
    source: { command: ['cat', path], stream: true, parse: 'json' },
    address: path,
    send: (sample) => void socket.write(`${JSON.stringify(sample)}\n`),
    close: () => void socket.destroy(),
  };
}
