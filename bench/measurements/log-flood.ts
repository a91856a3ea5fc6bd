import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { tui } from '../implementations.ts';
import { measureKeyLatency } from '../key-latency.ts';
import { startTui, waitForText } from '../launch.ts';
import { interleave, type Measurement, type RoundValues } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import { type Program, startProgram } from '../pty-program.ts';
import { median } from '../report.ts';
import { createTempFolder } from '../temp-folders.ts';

const READLINE = join(import.meta.dirname, '..', 'peers', 'readline.cjs');
const LINES_IN_FILE = 100_000;
/** tui fixes its heap size after a second, and a flood may come at any time after that. */
const WARM_UP_MS = 1400;
const LEVELS = ['info', 'info', 'debug', 'info', 'warn', 'info', 'error'];

const figures = {
  'Lines a second': { unit: 'M', decimals: 2 },
  'Lines a second of CPU': { unit: 'M', decimals: 2 },
  'Answer to a key': { unit: ' ms', decimals: 0 },
  'Slowest answer': { unit: ' ms', decimals: 0 },
};

type Label = keyof typeof figures;

interface Flood {
  readonly name: string;
  readonly description: string;
  /** How many times the file is written to the output. */
  readonly times: number;
  readonly rounds: number;
  readonly redact?: object;
  line(index: number): string;
}

const words = (index: number) => `served /api/items/${index} to client ${index % 251} in 12 ms`;
const time = (index: number) => new Date(Date.UTC(2025, 0, 1) + index * 7).toISOString();
const level = (index: number) => LEVELS[index % LEVELS.length] ?? '';
const stamped = (index: number) => `${time(index)} ${level(index).toUpperCase()} ${words(index)}`;
const json = (index: number) =>
  JSON.stringify({ time: time(index), level: level(index), msg: words(index), token: `t${index}` });

/** The count proves that every line was read, and the last line that they reached the screen. */
function isOver(screen: string[], count: number): boolean {
  const text = screen.join('\n');
  return text.includes(`${count} taken`) && text.includes('the last line');
}

/** The command waits at a named pipe, so that start-up is not timed. */
async function measureFlood(
  program: Program,
  gate: string,
  count: number,
): Promise<RoundValues<Label>> {
  try {
    await waitForText(program, 'the first line');
    if (program.name === tui.name) await sleep(WARM_UP_MS);
    const { cpu } = usageOf(program.pid);
    const startedAt = performance.now();
    writeFileSync(gate, '');
    const latencies =
      program.name === tui.name
        ? await measureKeyLatency(program, (screen) => isOver(screen, count))
        : [];
    const endedAt = await program.waitFor('its last line', (screen) => isOver(screen, count));
    return {
      'Lines a second': count / (endedAt - startedAt) / 1000,
      'Lines a second of CPU': count / (usageOf(program.pid).cpu - cpu) / 1000,
      'Answer to a key': median(latencies),
      'Slowest answer': latencies.length > 0 ? Math.max(...latencies) : NaN,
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

function logFlood({ name, description, times, rounds, redact, line }: Flood): Measurement<Label> {
  const count = times * LINES_IN_FILE + 2;
  return {
    name: `log-flood-${name}`,
    title: `A log over a command that writes ${(count - 2).toLocaleString('en')} ${description}`,
    rounds,
    figures,
    run(roundCount) {
      const folder = createTempFolder();
      const [gate, dashboard] = [join(folder, 'gate'), join(folder, 'dashboard.yaml')];
      const lines = Array.from({ length: LINES_IN_FILE }, (_, index) => `${line(index)}\n`);
      const command = `cd '${folder}'; echo the first line; cat gate${' log'.repeat(times)}; echo the last line`;
      writeFileSync(join(folder, 'log'), lines.join(''));
      writeFileSync(dashboard, dashboardFor(command, redact));
      execFileSync('mkfifo', [gate]);
      const subject = (subjectName: string, start: (subjectName: string) => Program) => ({
        name: subjectName,
        measure: () => measureFlood(start(subjectName), gate, count),
      });
      return interleave(roundCount, [
        subject(tui.name, (subjectName) => startTui(subjectName, dashboard)),
        subject('readline', (subjectName) => startProgram(subjectName, [READLINE, command])),
      ]);
    },
  };
}

export const logFloods = [
  logFlood({ name: 'plain', description: 'plain lines', line: words, times: 100, rounds: 5 }),
  logFlood({
    name: 'stamped',
    description: 'lines with a time and a level',
    line: stamped,
    times: 30,
    rounds: 3,
  }),
  logFlood({ name: 'json', description: 'lines of JSON', line: json, times: 20, rounds: 3 }),
  logFlood({
    name: 'redacted',
    description: 'lines of JSON, with a field and a pattern to redact',
    line: json,
    redact: { fields: ['token'], patterns: [String.raw`client \d+`] },
    times: 20,
    rounds: 3,
  }),
];
