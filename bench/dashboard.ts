import type { Contender } from './contenders.ts';
import { isDrawn } from './drawn.ts';
import { openFeed } from './feed.ts';
import { type Program, startProgram } from './program.ts';
import { sampleAt } from './scene.ts';
import { scratchFolder } from './scratch.ts';

/** The scene, running on one contender. */
export interface Dashboard {
  readonly program: Program;
  /** Milliseconds from the start of the process until the first sample was on the screen. */
  readonly firstFrame: number;
  /** Sends the next sample, and waits until it is on the screen. */
  advance(): Promise<void>;
}

/** Starts the scene, gives it to `use` once it shows its first sample, and then ends it. */
export async function withDashboard<Result>(
  contender: Contender,
  rowCount: number,
  use: (dashboard: Dashboard) => Result | Promise<Result>,
): Promise<Result> {
  const feed = openFeed(scratchFolder());
  let number = 0;
  const first = sampleAt(number, rowCount);
  feed.send(first);
  const program = startProgram(contender.name, contender.prepare(feed), contender.env);

  async function advance(): Promise<void> {
    const sample = sampleAt(++number, rowCount);
    const before = program.screen();
    feed.send(sample);
    await program.waitFor(`sample ${number}`, (screen) => isDrawn(sample, screen, before));
  }

  try {
    const shownAt = await program.waitFor('sample 0', (screen) => isDrawn(first, screen, []));
    return await use({ program, firstFrame: shownAt - program.startedAt, advance });
  } finally {
    await program.stop();
    feed.close();
  }
}
