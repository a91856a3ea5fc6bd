import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { stringify } from 'yaml';

const PATIENCE = { timeout: 50_000, interval: 100 };

/** Starts a server on a port that the system picks, and reads that port from its log. */
async function launch(program: string, flags: string[], children) {
  const child = spawn(program, ['--web.listen-address=127.0.0.1:0', ...flags], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  await once(child, 'spawn').catch(() => {
    throw new Error(`${program} is not installed: on Debian, .ci/install-servers installs it`);
  });
  children.push({ child, closed: once(child, 'close') });
  let log = '';
  return new Promise<string>((resolve, reject) => {
    child.on('close', () => reject(new Error(`${program} ended:\n${log}`)));
    child.stderr.on('data', (chunk) => {
      log += chunk;
      const address = /msg="Listening on" .*?address=(127\.0\.0\.1:\d+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    });
  });
}

/** A node exporter, and a Prometheus that scrapes it as two jobs. `stop` is safe at any time. */
export function servers() {
  const root = mkdtempSync(join(tmpdir(), 'tui-prometheus-'));
  const children = [];
  return {
    async start() {
      const collectors = ['disable-defaults', 'cpu', 'meminfo'].map(
        (name) => `--collector.${name}`,
      );
      const exporter = await launch('prometheus-node-exporter', collectors, children);
      const job = (name) => ({ job_name: name, static_configs: [{ targets: [exporter] }] });
      const config = { global: { scrape_interval: '1s' }, scrape_configs: ['one', 'two'].map(job) };
      const file = join(root, 'prometheus.yml');
      writeFileSync(file, stringify(config));
      const flags = [`--config.file=${file}`, `--storage.tsdb.path=${join(root, 'data')}`];
      const url = `http://${await launch('prometheus', flags, children)}`;

      // Enough scrapes for a rate, and for a range with numbers at its end.
      const query = encodeURIComponent('count_over_time(node_memory_MemTotal_bytes[5m]) >= 3');
      await vi.waitUntil(async () => {
        const reply = await fetch(`${url}/api/v1/query?query=${query}`);
        return reply.ok && (await reply.json()).data.result.length === 2;
      }, PATIENCE);
      return { url, exporter };
    },
    async stop() {
      for (const { child } of children) child.kill('SIGKILL');
      await Promise.all(children.map(({ closed }) => closed));
      rmSync(root, { recursive: true });
    },
  };
}
