import type { Implementation } from './implementations.ts';
import { isDrawn } from './is-drawn.ts';
import { type Program, startProgram } from './pty-program.ts';
import { openSamplePipe } from './sample-pipe.ts';
import { sampleAt } from './scene.ts';
import { createTempFolder } from './temp-folders.ts';

/** The benchmark scene, running in one implementation. */
export interface RunningScene {
  readonly program: Program;
  /** Milliseconds from the start of the process until the first sample was on the screen. */
  readonly firstFrame: number;
  /** Sends the next sample, and waits until it is on the screen. */
  advance(): Promise<void>;
}

/** Starts the scene, calls `use` once the first sample is on screen, and then stops the program. */
export async function withScene<Result>(
  implementation: Implementation,
  rowCount: number,
  use: (dashboard: RunningScene) => Result | Promise<Result>,
): Promise<Result> {
  const pipe = openSamplePipe(createTempFolder());
  let number = 0;
  const first = sampleAt(number, rowCount);
  pipe.send(first);
  const program = startProgram(
    implementation.name,
    implementation.prepare(pipe),
    implementation.env,
  );

  async function advance(): Promise<void> {
    const sample = sampleAt(++number, rowCount);
    const before = program.screen();
    pipe.send(sample);
    await program.waitFor(`sample ${number}`, (screen) => isDrawn(sample, screen, before));
  }

  try {
    const shownAt = await program.waitFor('sample 0', (screen) => isDrawn(first, screen, []));
    return await use({ program, firstFrame: shownAt - program.startedAt, advance });
  } finally {
    await program.stop();
    pipe.close();
  }
}
