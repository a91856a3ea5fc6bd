import { setTimeout as delay } from 'node:timers/promises';
import { blessedContrib, type Implementation, ink, peerProgram, tui } from '../implementations.ts';
import { interleave, type Measurement, type Subject } from '../measurement.ts';
import { startProgram } from '../pty-program.ts';
import { withScene } from '../run-scene.ts';

type Label = 'First frame';

const firstFrameOf = (implementation: Implementation): Subject<Label> => ({
  name: implementation.name,
  measure: () =>
    withScene(implementation, 100, ({ firstFrame }) => ({ 'First frame': firstFrame })),
});

const uncached: Implementation = {
  ...tui,
  name: 'tui, first run',
  env: { NODE_DISABLE_COMPILE_CACHE: '1' },
};

const bareNode: Subject<Label> = {
  name: 'bare Node',
  async measure() {
    const program = startProgram('bare Node', [peerProgram('bare-node.cjs')]);
    try {
      const shownAt = await program.waitFor('its word', (screen) => screen[0] === 'started');
      return { 'First frame': shownAt - program.startedAt };
    } finally {
      await program.stop();
    }
  },
};

export const firstFrame: Measurement<Label> = {
  name: 'first-frame',
  title: 'From the start of the process to the first frame with data, 100 rows',
  rounds: 9,
  figures: { 'First frame': { unit: ' ms', decimals: 0 } },
  async run(rounds) {
    const subjects = [...[tui, blessedContrib, ink, uncached].map(firstFrameOf), bareNode];
    // tui saves its compiled code after a second.
    await withScene(tui, 100, () => delay(2000));
    // An uncounted round brings every program's files into the disk cache.
    await interleave(1, subjects);
    return interleave(rounds, subjects);
  },
};
