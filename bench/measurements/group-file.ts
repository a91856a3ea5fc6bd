import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { AccessLog, type PathTotal } from '../access-log.ts';
import { tui, tuiArgs } from '../implementations.ts';
import { measureKeyLatency } from '../key-latency.ts';
import { isInstalled, startTui, waitForText, withPrograms } from '../launch.ts';
import { interleave, type Measurement, type RoundValues, type Subject } from '../measurement.ts';
import { peakMemoryOf, usageOf } from '../process-usage.ts';
import { ENVIRONMENT } from '../pty-program.ts';
import { createTempFolder } from '../temp-folders.ts';

const LINES_PER_SECOND = 1000;
const SQL = `;SELECT cs_uri_stem AS path, count(*) AS requests, sum(sc_bytes) AS bytes
  FROM access_log GROUP BY path ORDER BY requests DESC`;

const figures = {
  Time: { unit: ' s', decimals: 2 },
  CPU: { unit: ' s', decimals: 2 },
  'Peak memory': { unit: ' MB', decimals: 0 },
  'Slowest answer to a key': { unit: ' ms', decimals: 0 },
};

type Label = keyof typeof figures;

function writeLog(file: string, count: number): PathTotal[] {
  const log = new AccessLog();
  for (let second = 0; second < count / LINES_PER_SECOND; second++)
    appendFileSync(file, log.lines(LINES_PER_SECOND, Date.UTC(2025, 0, 1, 0, 0, second)));
  return log.paths;
}

function dashboardFor(file: string): string {
  const values = { requests: 'count', bytes: 'sum(fields.bytes)' };
  const pipeline = [{ group: { by: 'fields.path', values } }, { sort: '-requests' }];
  return stringify({
    sources: { paths: { file, follow: true, 'from-start': true, parse: 'log', pipeline } },
    layout: { type: 'table', source: 'paths' },
  });
}

/** Runs a command under GNU time. It must print every path's totals as JSON. */
function measureCommand(
  command: readonly string[],
  env: NodeJS.ProcessEnv | undefined,
  expected: readonly PathTotal[],
): RoundValues<Label> {
  const usage = join(createTempFolder(), 'usage');
  const startedAt = performance.now();
  const { error, status, stdout, stderr } = spawnSync(
    'time',
    ['--output', usage, '--format', '%U %S %M', ...command],
    { env: { ...ENVIRONMENT, ...env }, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const time = performance.now() - startedAt;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  const byPath = (rows: readonly PathTotal[]) => new Map(rows.map((row) => [row.path, row]));
  deepStrictEqual(byPath(JSON.parse(stdout)), byPath(expected));
  const [user = NaN, kernel = NaN, peak = NaN] = readFileSync(usage, 'utf8').split(' ').map(Number);
  return {
    Time: time / 1000,
    CPU: user + kernel,
    'Peak memory': (peak * 1024) / 1e6,
    'Slowest answer to a key': NaN,
  };
}

/** Runs the dashboard in a pty, with keys pressed until the busiest path has its totals. */
function measureLive(dashboard: string, [top]: readonly PathTotal[]): Promise<RoundValues<Label>> {
  const program = startTui('tui run', dashboard);
  const row = new RegExp(`${top?.path} +${top?.requests} +${top?.bytes}\\b`);
  const isOver = (screen: string[]) => row.test(screen.join('\n').replaceAll(',', ''));
  const deadline = performance.now() + 300_000;
  return withPrograms([program], async () => {
    await waitForText(program, '/items/');
    const latencies = await measureKeyLatency(
      program,
      (screen) => isOver(screen) || performance.now() > deadline,
    );
    const endedAt = await program.waitFor('the totals', isOver);
    return {
      Time: (endedAt - program.startedAt) / 1000,
      CPU: usageOf(program.pid).cpu / 1000,
      'Peak memory': peakMemoryOf(program.pid) / 1e6,
      'Slowest answer to a key': latencies.length > 0 ? Math.max(...latencies) : NaN,
    };
  });
}

function groupFile(millions: number, rounds: number, hasPeer: boolean): Measurement<Label> {
  const count = millions * 1e6;
  return {
    name: `group-file-${millions}m`,
    title: `${count.toLocaleString('en')} lines of an access log, grouped by path`,
    rounds,
    figures,
    run(roundCount) {
      const folder = createTempFolder();
      const [file, dashboard] = [join(folder, 'access.log'), join(folder, 'dashboard.yaml')];
      const expected = writeLog(file, count);
      writeFileSync(dashboard, dashboardFor(file));
      const data = [process.execPath, ...tuiArgs('data', dashboard, 'paths')];
      const lnav = ['lnav', '-n', '-c', SQL, '-c', ':write-json-to -', file];
      const peer: Subject<Label> = {
        name: 'lnav',
        measure: async () => measureCommand(lnav, { HOME: createTempFolder() }, expected),
      };
      return interleave(roundCount, [
        { name: 'tui data', measure: async () => measureCommand(data, tui.env, expected) },
        ...(hasPeer && isInstalled('lnav') ? [peer] : []),
        { name: 'tui run', measure: () => measureLive(dashboard, expected) },
      ]).finally(() => rmSync(file));
    },
  };
}

export const groupFiles = [groupFile(1, 5, true), groupFile(10, 1, false)];
