import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';

it('redraws and records an exit code that changes while the output does not', async () => {
  const job = { command: 'echo same; exit $(cat code)', 'ok-exit': 'any', every: '20ms' };
  const sources = {
    job,
    failing: { command: 'exit 7' },
    stream: { command: 'echo up; exit 5', stream: true, 'ok-exit': 'any', every: 'once' },
    constant: { data: 1 },
  };
  const children = Object.keys(sources).map((name) => ({
    type: 'text',
    data: `${name}=\${{ status.${name}.code ?? 'none' }}`,
  }));
  const layout = { type: 'column', children };
  const here = folder({ 'dashboard.yaml': { sources, layout }, code: '0' });
  const app = here.run(['--record', 'r.jsonl']);
  await app.waitFor(/job=0[\s\S]*failing=7[\s\S]*stream=5[\s\S]*constant=none/);
  here.replace('code', '3');
  await app.waitFor('job=3');
  app.press('q');
  await app.exited;
  const { stdout } = await here.call('snapshot', 'r.jsonl');
  expect(stdout).toMatch(/job=3[\s\S]*failing=7[\s\S]*stream=5[\s\S]*constant=none/);
});
