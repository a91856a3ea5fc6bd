import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { tui } from '../contenders.ts';
import { shown, startTui } from '../launch.ts';
import { interleave, type Measurement, type Reading } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { median } from '../report.ts';
import { scratchFolder } from '../scratch.ts';
import { usageOf } from '../usage.ts';

const READLINE = join(import.meta.dirname, '..', 'peers', 'readline.cjs');
const LINES_IN_FILE = 100_000;
/** After a second tui fixes the size of its heap, and a flood may come at any time after that. */
const SETTLE_MS = 1400;
const KEY_PAUSE_MS = 100;
const LEVELS = ['info', 'info', 'debug', 'info', 'warn', 'info', 'error'];

const figuresWith = (floor: number | undefined) => ({
  'Lines a second': { unit: 'M', decimals: 2, floor },
  'Lines a second of CPU': { unit: 'M', decimals: 2 },
  'Answer to a key': { unit: ' ms', decimals: 0 },
  'Slowest answer': { unit: ' ms', decimals: 0, limit: 50 },
});

type Label = keyof ReturnType<typeof figuresWith>;

interface Flood {
  readonly name: string;
  readonly what: string;
  /** How many times the file is poured out. */
  readonly times: number;
  readonly rounds: number;
  readonly floor?: number;
  readonly redact?: object;
  line(index: number): string;
}

const words = (index: number) => `served /api/items/${index} to client ${index % 251} in 12 ms`;
const time = (index: number) => new Date(Date.UTC(2025, 0, 1) + index * 7).toISOString();
const level = (index: number) => LEVELS[index % LEVELS.length] ?? '';
const stamped = (index: number) => `${time(index)} ${level(index).toUpperCase()} ${words(index)}`;
const json = (index: number) =>
  JSON.stringify({ time: time(index), level: level(index), msg: words(index), token: `t${index}` });

/** The count shows that every line was taken in, and the last line that they were shown. */
function isOver(screen: string[], count: number): boolean {
  const text = screen.join('\n');
  return text.includes(`${count} taken`) && text.includes('the last line');
}

/** Opens and closes the log's filter until the flood is over, and gives the time of each answer. */
async function pester(program: Program, count: number): Promise<number[]> {
  const isTyping = (screen: string[]) => screen.some((row) => /enter\s+keep/.test(row));
  const answers: number[] = [];
  while (!isOver(program.screen(), count)) {
    const wasTyping = isTyping(program.screen());
    const sentAt = performance.now();
    program.type(wasTyping ? '\r' : '/');
    answers.push((await program.waitFor('a key', (now) => isTyping(now) !== wasTyping)) - sentAt);
    await sleep(KEY_PAUSE_MS);
  }
  return answers;
}

/** The command waits at a named pipe, so that start-up is not timed. */
async function pour(program: Program, gate: string, count: number): Promise<Reading<Label>> {
  try {
    await shown(program, 'the first line');
    if (program.name === tui.name) await sleep(SETTLE_MS);
    const { cpu } = usageOf(program.pid);
    const startedAt = performance.now();
    writeFileSync(gate, '');
    const answers = program.name === tui.name ? await pester(program, count) : [];
    const endedAt = await program.waitFor('its last line', (screen) => isOver(screen, count));
    return {
      'Lines a second': count / (endedAt - startedAt) / 1000,
      'Lines a second of CPU': count / (usageOf(program.pid).cpu - cpu) / 1000,
      'Answer to a key': median(answers),
      'Slowest answer': answers.length > 0 ? Math.max(...answers) : NaN,
    };
  } finally {
    await program.stop();
  }
}

function dashboardFor(command: string, redact: object | undefined): string {
  const count = { type: 'text', size: 1, border: 'none', data: `\${{ status.app.records }} taken` };
  return stringify({
    sources: { app: { command, stream: true, every: 'once', parse: 'log', redact } },
    layout: { type: 'column', children: [count, { type: 'log', source: 'app' }] },
  });
}

function logFlood({ name, what, times, rounds, floor, redact, line }: Flood): Measurement<Label> {
  const count = times * LINES_IN_FILE + 2;
  return {
    name: `log-flood-${name}`,
    title: `A log over a command that writes ${(count - 2).toLocaleString('en')} ${what}`,
    rounds,
    figures: figuresWith(floor),
    run(roundCount) {
      const folder = scratchFolder();
      const [gate, dashboard] = [join(folder, 'gate'), join(folder, 'dashboard.yaml')];
      const lines = Array.from({ length: LINES_IN_FILE }, (_, index) => `${line(index)}\n`);
      const command = `cd '${folder}'; echo the first line; cat gate${' log'.repeat(times)}; echo the last line`;
      writeFileSync(join(folder, 'log'), lines.join(''));
      writeFileSync(dashboard, dashboardFor(command, redact));
      execFileSync('mkfifo', [gate]);
      const entrant = (who: string, start: (who: string) => Program) => ({
        name: who,
        measure: () => pour(start(who), gate, count),
      });
      return interleave(roundCount, [
        entrant(tui.name, (who) => startTui(who, dashboard)),
        entrant('readline', (who) => startProgram(who, [READLINE, command])),
      ]);
    },
  };
}

export const logFloods = [
  logFlood({ name: 'plain', what: 'plain lines', line: words, times: 100, rounds: 5, floor: 0.5 }),
  logFlood({
    name: 'stamped',
    what: 'lines with a time and a level',
    line: stamped,
    times: 30,
    rounds: 3,
  }),
  logFlood({ name: 'json', what: 'lines of JSON', line: json, times: 20, rounds: 3 }),
  logFlood({
    name: 'redacted',
    what: 'lines of JSON, with a field and a pattern to redact',
    line: json,
    redact: { fields: ['token'], patterns: [String.raw`client \d+`] },
    times: 20,
    rounds: 3,
  }),
];
