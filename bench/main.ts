import { cpus, loadavg, type } from 'node:os';
import { InvalidArgumentError, program } from 'commander';
import { messageOf } from '../runtime/formats/data-error.ts';
import type { Measurement } from './measurement.ts';
import { measurements } from './measurements/index.ts';
import { formatReport } from './report.ts';
import { removeTempFolders } from './temp-folders.ts';

const NAMES = measurements.map(({ name }) => name).join(', ');

function parseRounds(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

function select(start: string): Measurement[] {
  const found = measurements.filter(({ name }) => name.startsWith(start));
  if (found.length === 0) throw new Error(`unknown measurement "${start}": there are ${NAMES}`);
  return found;
}

function describeMachine(): string {
  const cores = cpus();
  const hardware = `${cores.length} × ${cores[0]?.model}`;
  return `${hardware}, ${type()}, Node ${process.versions.node}, load ${loadavg()[0]?.toFixed(1)}`;
}

async function bench(names: string[], flags: { rounds?: number }): Promise<void> {
  const chosen = new Set(names.length > 0 ? names.flatMap(select) : measurements);
  console.log(describeMachine());
  for (const measurement of chosen) {
    const rounds = flags.rounds ?? measurement.rounds;
    console.log(`\n${measurement.name}: ${measurement.title} (rounds: ${rounds})\n`);
    console.log(formatReport(measurement.figures, await measurement.run(rounds)));
  }
}

// The programs under test need no clean-up: they get SIGHUP when their ptys close.
process.on('exit', removeTempFolders);
process.on('SIGINT', () => process.exit(130));

await program
  .name('npm run bench --')
  .description('measure the built CLI beside the same dashboard written by hand')
  .argument('[NAME...]', `measurements, or how their names start (default: ${NAMES})`)
  .option('--rounds <COUNT>', 'how many rounds to take the medians of', parseRounds)
  .action(bench)
  .parseAsync()
  .catch((error: unknown) => program.error(`error: ${messageOf(error)}`));
