import { expect, it } from 'vitest';
import { folder, isRunning } from './support/cli.ts';

it.runIf(process.platform === 'linux')('leaves no resident shell when it is killed', async () => {
  const here = folder({
    'dashboard.yaml': {
      sources: { it: { command: '. ./task.sh', every: '20ms' } },
      layout: { type: 'text', data: '${{ it }}' },
    },
    'task.sh': 'echo $PPID >> parents',
    parents: '',
  });
  here.run();
  const parents = () => [...new Set(here.read('parents').match(/\d+/g))].map(Number);
  await expect.poll(() => parents().length).toBeGreaterThan(1);
  const [own] = parents();
  process.kill(own, 'SIGKILL');
  await expect.poll(() => parents().filter(isRunning)).toEqual([]);
});
