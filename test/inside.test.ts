import { describe, expect, it } from 'vitest';
import { folder } from './support/cli.ts';

const sources = {
  lines: { command: 'seq 10', stream: true, parse: 'lines', sample: 0.5 },
  broken: { command: 'echo "no such \\"thing\\"" >&2; exit 2' },
};
const layout = {
  type: 'text',
  data: '${{ status.lines.records }} read, ${{ status.lines.dropped }} dropped',
};
const files = { 'dashboard.yaml': { sources, layout } };

describe('metrics', () => {
  const metrics = async (...args) =>
    (await folder(files).call('data', 'dashboard.yaml', '--metrics', ...args)).stdout;

  it('export as JSON', async () => {
    const { lines, broken } = JSON.parse(await metrics());
    expect(lines).toMatchObject({
      ok: true,
      runs: 1,
      records: 10,
      bytes: 21,
      dropped: 5,
      error_rate: 0,
    });
    expect(lines.durations.p99).toBeGreaterThan(0);
    expect(broken).toMatchObject({ ok: false, failures: 1, error_rate: 100 });
  });

  it('export for Prometheus', async () => {
    const text = await metrics('--format', 'prometheus');
    expect(text).toContain(
      '# TYPE tui_source_records_total counter\ntui_source_records_total{source="lines"} 10\n',
    );
    expect(text).toContain('tui_source_up{source="broken"} 0\n');
    expect(text).toMatch(/^tui_source_duration_seconds\{source="lines",stat="p95"\} [\d.]+$/m);
  });

  it('export for StatsD', async () => {
    const lines = (await metrics('lines', '--format', 'statsd')).trimEnd().split('\n');
    expect(lines).toContain('tui.lines.dropped:5|g');
    expect(lines.filter((line) => !/^tui\.lines\.[\w.]+:[\d.]+\|g$/.test(line))).toEqual([]);
  });

  it('can be bound', async () => {
    expect((await folder(files).tui('run')).stdout).toContain('10 read, 5 dropped');
  });
});

describe("the runner's log", () => {
  it('is text, from the level asked for, and is appended to', async () => {
    const here = folder({ ...files, log: 'earlier\n' });
    await here.tui('run', '--log-file', 'log');
    expect(here.read('log')).toMatch(
      /^earlier\n\d{4}-\S+Z ERROR \[broken\] exit 2: no such "thing" ms=\d+\n$/,
    );
  });

  it('is JSON lines by its extension, and tells of reloads', async () => {
    const here = folder(files);
    const app = here.run(['--log-file', 'log.jsonl', '--log-level', 'debug']);
    await app.waitFor('read');
    here.write('dashboard.yaml', { layout: { type: 'text', data: 'changed' } });
    await app.waitFor('changed');
    const records = here
      .read('log.jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(records).toContainEqual({
      time: expect.any(String),
      level: 'debug',
      scope: 'lines',
      message: 'starting',
      kind: 'command',
    });
    expect(records).toContainEqual({
      time: expect.any(String),
      level: 'info',
      scope: 'config',
      message: 'reloaded',
    });
  });
});

it("shows each source's state, error and value in the inspector", async () => {
  const app = folder(files).run([], { cols: 120 });
  await app.waitFor('10 read');
  app.press('i');
  await app.waitFor(/Frame \S+s .* Memory [\d.]+ MiB/);
  await app.waitFor(
    /lines +command +ok [\s\S]*broken +command +failed[\s\S]*Value of lines[\s\S]*"3"/,
  );
  app.press('down');
  await app.waitFor(/Last error[\s\S]*exit 2: no such "thing"/);
  app.press('escape');
  await app.waitFor(/\d+ read/);
});
