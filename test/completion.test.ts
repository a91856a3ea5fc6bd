import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from './support/cli.ts';
import { CLI, startProgram } from './support/pty.ts';

const SHELLS = {
  bash: { args: ['--norc'], load: 'eval "$(tui completion bash)"' },
  zsh: { args: ['-f'], load: 'autoload compinit; compinit -uD; eval "$(tui completion zsh)"' },
  fish: { args: ['--no-config'], load: 'tui completion fish | source' },
};

const isInstalled = (shell: string) => spawnSync(shell, ['-c', 'exit']).status === 0;

const COMPLETED = [
  ['tui sna', 'tui snapshot'],
  ['tui run --var a=b --theme=nor', 'tui run --var a=b --theme=nord'],
  ['tui run --theme min', 'tui run --theme mine'],
  ['tui run --no-watch my', 'tui run --no-watch my\\ board.yaml'],
  ['tui watch -- own-pro', 'tui watch -- own-program'],
];

it.each(Object.keys(SHELLS).filter(isInstalled))('completes in %s', async (name) => {
  const here = folder({
    'bin/tui': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`,
    'bin/own-program': '',
    'my board.yaml': '',
    '.config/tui/themes/mine.yaml': '',
  });
  for (const file of ['bin/tui', 'bin/own-program']) chmodSync(here.path(file), 0o755);
  const { args, load } = SHELLS[name];
  const shell = startProgram(name, args, {
    cwd: here.root,
    cols: 200,
    env: {
      HOME: here.root,
      XDG_CONFIG_HOME: undefined,
      XDG_DATA_HOME: undefined,
      PATH: `${here.path('bin')}:${process.env.PATH}`,
    },
  });
  shell.type(`${load}; echo load''ed\r`);
  await shell.waitFor('loaded');
  for (const [typed, completed] of COMPLETED) {
    // The dot shows that the word was taken, and not only suggested.
    shell.type(`${typed}\t.`);
    await shell.waitFor(`${completed} .`);
    shell.press('ctrl+u');
  }
  expect(shell.text()).not.toMatch(/error|not found/i);
});
