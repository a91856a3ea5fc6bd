import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** How samples reach a dashboard. Only this file and peers/feed.cjs know the means. */
export interface Feed {
  /** The source that tui reads it with. */
  readonly source: Readonly<Record<string, unknown>>;
  /** What a peer passes to `readFeed`. */
  readonly address: string;
  /** A sample sent before the dashboard starts waits for it. */
  send(sample: unknown): void;
}

/** A JSON file, replaced by rename. */
export function openFeed(folder: string): Feed {
  // The file is alone in its folder, so that a watcher wakes for nothing but a whole sample.
  mkdirSync(join(folder, 'feed'));
  const path = join(folder, 'feed', 'sample.json');
  const draft = join(folder, 'draft.json');
  return {
    source: { file: path },
    address: path,
    send(sample) {
      writeFileSync(draft, JSON.stringify(sample));
      renameSync(draft, path);
    },
  };
}
