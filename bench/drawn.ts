import { COLUMNS } from './program.ts';
import type { Sample } from './scene.ts';

/** Every contender has room for this many. They are the last thing that a frame changes. */
const VISIBLE_SERVICES = 20;

type Screen = readonly string[];

/** The dots of the left chart and of the right one. */
function plots(screen: Screen): string[] {
  return [0, COLUMNS / 2].map((left) =>
    screen
      .map((row) => row.slice(left, left + COLUMNS / 2).replace(/[^\u2801-\u28ff]/g, ' '))
      .join('')
      .trim(),
  );
}

/** Whether the table and the gauge show the sample's values, and both charts have moved. */
export function isDrawn(sample: Sample, screen: Screen, before: Screen): boolean {
  const words = `${screen.join(' ').replace(/[^\w%-]+/g, ' ')} `;
  const rows = sample.services
    .slice(0, VISIBLE_SERVICES)
    .map(({ name, state, cpu, memory }) => `${name} ${state} ${cpu} ${memory}`);
  if (![`${sample.load}%`, ...rows].every((text) => words.includes(` ${text} `))) return false;
  const old = plots(before);
  return plots(screen).every((plot, index) => plot !== '' && plot !== old[index]);
}
