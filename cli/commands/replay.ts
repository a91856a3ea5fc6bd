import { type Command, InvalidArgumentError } from 'commander';
import { App } from '../../runtime/app/app.ts';
import { beforeExit } from '../exit.ts';
import { atFlag } from '../flags.ts';
import { withTerminal } from '../with-terminal.ts';
import { snapshot } from './snapshot.ts';

function parseSpeed(text: string): number {
  const speed = Number(text.replace(/x$/, ''));
  if (!(speed >= 0.25 && speed <= 512))
    throw new InvalidArgumentError('It is a factor from 0.25 to 512.');
  return speed;
}

async function replayFile(
  file: string,
  { at, speed }: { at?: string; speed: number },
): Promise<void> {
  if (!process.stdout.isTTY) return snapshot(file, { at: at ?? 'end' });
  let redraw = (): void => {};
  const { openRecording } = await import('../open-recording.ts');
  const player = await openRecording(file, at ?? 'start', () => redraw());
  const { createReplayTool: replay } = await import('../../runtime/app/rewind/replay-tool.ts');
  return withTerminal({}, (options) => {
    const app = new App(undefined, options);
    redraw = () => app.requestFrame();
    player.onTheme = (spec) => app.themes.setOwn(spec);
    player.onTheme(player.instance.view.theme.spec);
    app.openTool(replay(player, app, speed, redraw));
    beforeExit(() => app.stop());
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
    .action(replayFile);
}
