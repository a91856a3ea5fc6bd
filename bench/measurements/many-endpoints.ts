import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { measureKeyLatency } from '../key-latency.ts';
import { startTui, waitForText, withPrograms } from '../launch.ts';
import { interleave, type Measurement, type RoundValues } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import { median } from '../report.ts';
import { createTempFolder } from '../temp-folders.ts';

const ENDPOINTS = 500;
const INTERVAL_MS = 5000;
/** Long enough for four readings of each endpoint that answers. */
const RUN_MS = 18_000;

const figures = {
  'All first readings': { unit: ' ms', decimals: 0 },
  'Longest delay of a reading': { unit: ' ms', decimals: 0 },
  'Answer to a key': { unit: ' ms', decimals: 0 },
  'Slowest answer': { unit: ' ms', decimals: 0 },
  'Share of a core': { unit: '%', decimals: 1 },
};

type Label = keyof typeof figures;

function writeDashboard(urls: readonly string[]): string {
  const path = join(createTempFolder(), 'dashboard.yaml');
  const values = { ok: 'last(ok)', code: 'last(code)', p95: 'p95(duration)', uptime: 'avg(ok)' };
  const count = (ok: string) => ({
    data: `\${{ checks }}`,
    pipeline: [{ group: { by: 'key', values: { ok: 'last(ok)' } } }, { where: `\${{ ${ok} }}` }],
  });
  const summary = `\${{ up.length }} up, \${{ down.length }} down`;
  const dashboard = {
    vars: { urls },
    sources: {
      checks: {
        'for-each': `\${{ vars.urls }}`,
        http: `\${{ item }}`,
        every: `${INTERVAL_MS}ms`,
        timeout: '4s',
      },
      health: {
        data: `\${{ checks }}`,
        pipeline: [{ group: { by: 'key', window: '1h', values } }, { sort: 'uptime' }],
      },
      up: count('row.ok'),
      down: count('!row.ok'),
    },
    layout: {
      type: 'column',
      children: [
        { type: 'text', size: 1, border: 'none', data: summary },
        { type: 'table', source: 'health' },
      ],
    },
  };
  writeFileSync(path, stringify(dashboard));
  return path;
}

/** How much longer than the interval each request came after the one before it. */
function latenessOf(arrivals: readonly number[]): number[] {
  if (arrivals.length < 3) throw new Error(`an endpoint was read only ${arrivals.length} times`);
  return arrivals.slice(1).map((time, index) => time - (arrivals[index] ?? NaN) - INTERVAL_MS);
}

async function measureEndpoints(hangs: (index: number) => boolean): Promise<RoundValues<Label>> {
  const indexes = Array.from({ length: ENDPOINTS }, (_, index) => index);
  const arrivals = new Map<string | undefined, number[]>(
    indexes.filter((index) => !hangs(index)).map((index) => [`/${index}`, []]),
  );
  const server = createServer(({ url }, response) => {
    if (arrivals.get(url)?.push(performance.now())) response.end('{"status":"ok"}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  const port = typeof address === 'object' ? address?.port : undefined;
  const dashboard = writeDashboard(indexes.map((index) => `http://127.0.0.1:${port}/${index}`));
  const program = startTui('tui', dashboard);
  return withPrograms([program], async () => {
    const readAt = await waitForText(program, `${arrivals.size} up`);
    const { cpu } = usageOf(program.pid);
    const latencies = await measureKeyLatency(program, () => performance.now() > readAt + RUN_MS);
    await waitForText(program, `${arrivals.size} up, ${ENDPOINTS - arrivals.size} down`);
    const lateness = [...arrivals.values()].flatMap(latenessOf);
    return {
      'All first readings': readAt - program.startedAt,
      'Longest delay of a reading': Math.max(...lateness),
      'Answer to a key': median(latencies),
      'Slowest answer': Math.max(...latencies),
      'Share of a core': (100 * (usageOf(program.pid).cpu - cpu)) / (performance.now() - readAt),
    };
  }).finally(() => server.close().closeAllConnections());
}

export const manyEndpoints: Measurement<Label> = {
  name: 'many-endpoints',
  title: `${ENDPOINTS} endpoints, each read every ${INTERVAL_MS / 1000} s`,
  rounds: 2,
  figures,
  run: (rounds) =>
    interleave(rounds, [
      { name: 'A tenth hang', measure: () => measureEndpoints((index) => index % 10 === 0) },
      { name: 'None hangs', measure: () => measureEndpoints(() => false) },
    ]),
};
