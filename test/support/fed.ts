import { manualClock } from './clock.ts';
import { mount } from './mount.ts';
import { NOON } from './plots.ts';

/** Mounts a layout with a source for each of `first`. `feed` gives some their next sample, a second on. */
export async function fed(layout, first, width: number, height: number) {
  const clock = manualClock(NOON);
  const sources = Object.fromEntries(
    Object.keys(first).map((name) => [name, { data: `\${{ vars.${name} }}` }]),
  );
  const shown = await mount({ vars: first, sources, layout }, width, height, clock);
  async function feed(samples) {
    await clock.advance(1000);
    for (const [name, value] of Object.entries(samples)) shown.setVar(name, value);
  }
  return { ...shown, feed };
}
