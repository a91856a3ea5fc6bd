import { type Command, InvalidArgumentError } from 'commander';
import { NO_JOURNAL } from '../runtime/app/journal.ts';
import { openFor } from '../runtime/app/open-terminal.ts';
import { Runner } from '../runtime/app/runner.ts';
import { systemClock } from '../runtime/sources/clock.ts';
import { beforeExit } from './exit.ts';
import { atFlag } from './flags.ts';
import { snapshot } from './snapshot.ts';

function parseSpeed(text: string): number {
  const speed = Number(text.replace(/x$/, ''));
  if (!(speed >= 0.25 && speed <= 512))
    throw new InvalidArgumentError('It is a factor from 0.25 to 512.');
  return speed;
}

async function run(file: string, { at, speed }: { at?: string; speed: number }): Promise<void> {
  if (!process.stdout.isTTY) return snapshot(file, { at: at ?? 'end' });
  let redraw = (): void => {};
  const player = await (await import('./recording.ts')).openRecording(file, at ?? 'start', () =>
    redraw(),
  );
  const { replay } = await import('../runtime/app/past/replay.ts');
  const { terminal, ...manner } = await openFor({});
  beforeExit(() => terminal.close());
  return new Promise((quit) => {
    const runner = new Runner(undefined, {
      terminal,
      ...manner,
      clock: systemClock,
      journal: NO_JOURNAL,
      quit,
    });
    redraw = () => runner.redraw();
    player.onTheme = (spec) => runner.themes.adopt(spec);
    player.onTheme(player.board.theme.spec);
    runner.openTool(replay(player, runner, speed, redraw));
    beforeExit(() => runner.stop());
  });
}

export function addReplay(program: Command): void {
  program
    .command('replay')
    .description('play a recording; it runs no command, request, action or plugin')
    .argument('<FILE>', 'a recording, from "tui run --record"')
    .addOption(atFlag('where to start'))
    .option('--speed <FACTOR>', 'how fast to play', parseSpeed, 1)
    .addHelpText('after', '\nExample:\n  tui replay incident.jsonl --at 14:30 --speed 8')
    .action(run);
}
