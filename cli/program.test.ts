import { describe, expect, it, vi } from 'vitest';
import { completionCandidates } from './completion-candidates.ts';
import { createProgram } from './program.ts';

const program = createProgram();
const names = program
  .createHelp()
  .visibleCommands(program)
  .map((command) => command.name())
  .filter((name) => name !== 'help');

function examplesIn(command): string[][] {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const [, examples = ''] = help.split(/^Examples?:\n/m);
  return [...examples.matchAll(/^ {2}tui ([^>\n]*)/gm)].map(([, line]) =>
    line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", '')),
  );
}

it.each(names)('%s --help has examples, which parse', (name) => {
  const find = (within) => within.commands.find((command) => command.name() === name);
  const examples = examplesIn(find(createProgram()));
  expect(examples).not.toEqual([]);
  for (const example of examples) {
    const fresh = createProgram();
    const action = vi.fn();
    find(fresh).action(action);
    fresh.parse(example, { from: 'user' });
    expect(action).toHaveBeenCalledOnce();
  }
});

describe('candidates', () => {
  function offered(line: string): string[] {
    const { words, also } = completionCandidates(program, line.split(' '));
    return [...words.map(([word]) => word), ...(also ? [`<${also}>`] : [])];
  }

  it('offers every command, and no hidden one', () => {
    expect(offered('')).toEqual([...names, 'help']);
    expect(offered('_')).toEqual([]);
  });

  it.each([
    ['e', ['export-theme', 'edit-theme']],
    ['help wa', ['watch']],
    ['--v', ['--version']],
    ['run --no', ['--no-watch']],
    ['run sys', ['system', '<files>']],
    ['run --var a=b --no-watch sys', ['system', '<files>']],
    ['run system ', []],
    ['run --theme nor', ['nord', '<files>']],
    ['run --theme=nor', ['nord', '<files>']],
    ['run --them=', []],
    ['run --var ', []],
    ['snapshot x.yaml --format ', ['text', 'ansi', 'svg']],
    ['validate a.yaml b.yaml ', ['<files>']],
    ['init sys', ['system']],
    ['init -o ', ['<files>']],
    ['list t', ['themes']],
    ['watch --type gau', ['gauge', 'gauge-list']],
    ['watch -n 1s -- ', ['<programs>']],
    ['watch df --t', ['<files>']],
    ['nonsense ', []],
  ])('after "tui %s"', (line, expected) => {
    expect(offered(line).sort()).toEqual([...expected].sort());
  });
});
