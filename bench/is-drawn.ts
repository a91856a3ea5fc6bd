import { COLUMNS } from './pty-program.ts';
import type { Sample } from './scene.ts';

/** The table rows that every implementation has room for. A frame changes them last. */
const VISIBLE_SERVICES = 20;

type Screen = readonly string[];

/** Returns the braille dots of the left and right charts. */
function chartDots(screen: Screen): string[] {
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
  const old = chartDots(before);
  return chartDots(screen).every((plot, index) => plot !== '' && plot !== old[index]);
}
