import { setTimeout as delay } from 'node:timers/promises';
import { blessedContrib, type Contender, ink, peerProgram, tui } from '../contenders.ts';
import { withDashboard } from '../dashboard.ts';
import { type Entrant, interleave, type Measurement } from '../measurement.ts';
import { startProgram } from '../program.ts';

type Label = 'First frame';

const showing = (contender: Contender): Entrant<Label> => ({
  name: contender.name,
  measure: () => withDashboard(contender, 100, ({ firstFrame }) => ({ 'First frame': firstFrame })),
});

const uncached: Contender = {
  ...tui,
  name: 'tui, first run',
  env: { NODE_DISABLE_COMPILE_CACHE: '1' },
};

const bareNode: Entrant<Label> = {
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
  figures: { 'First frame': { unit: ' ms', decimals: 0, goal: 0.5 } },
  async run(rounds) {
    const entrants = [...[tui, blessedContrib, ink, uncached].map(showing), bareNode];
    // tui saves its compiled code after a second.
    await withDashboard(tui, 100, () => delay(2000));
    // A round that does not count brings everyone's files into the disk cache.
    await interleave(1, entrants);
    return interleave(rounds, entrants);
  },
};
