import { messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/quantity.ts';
import { clamp } from '../../screen/rect.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Controls } from '../controls.ts';
import { type Command, QUIT } from '../input/commands.ts';
import type { Tool } from '../tools/tool.ts';
import type { Player } from './player.ts';
import { drawTimeBar, shareAt } from './time-bar.ts';

const TICK_MS = 50;
/** Samples this close together are one step. */
const STEP_MS = 100;
const SPEEDS = { least: 0.25, most: 512 };

/** The controls of a recording that is being played. */
export function replay(
  player: Player,
  { toasts }: Controls,
  initialSpeed: number,
  onChange: () => void,
): Tool {
  const { board, index } = player;
  let speed = initialSpeed;
  let isPlaying = true;
  let cancelTick: Cancel | undefined;
  let seeking: Promise<void> = Promise.resolve();

  /** Seeks go one after another, each from where the last ended. */
  function seek(to: () => number): void {
    cancelTick?.();
    seeking = seeking
      .then(() => player.seek(to()))
      .catch((error: unknown) => {
        isPlaying = false;
        toasts.show(messageOf(error), 'error');
      })
      .then(schedule);
  }

  function schedule(): void {
    cancelTick?.();
    onChange();
    isPlaying &&= player.time < index.end;
    if (!isPlaying) return;
    const since = board.clock.elapsed();
    const { next } = player;
    // Nothing was running between one run's end and the next one's start.
    const isBetweenRuns = next?.type === 'start';
    const wait = isBetweenRuns
      ? 0
      : clamp(((next?.time ?? index.end) - player.time) / speed, TICK_MS, 1000);
    cancelTick = board.clock.after(wait, () =>
      seek(() =>
        isBetweenRuns ? next.time : player.time + (board.clock.elapsed() - since) * speed,
      ),
    );
  }

  function pausedAt(to: () => number): void {
    isPlaying = false;
    seek(to);
  }

  function toggle(): void {
    isPlaying = !isPlaying;
    seek(() => (isPlaying && player.time >= index.end ? index.start : player.time));
  }

  function changeSpeed(factor: number): void {
    speed = clamp(speed * factor, SPEEDS.least, SPEEDS.most);
    seek(() => player.time);
  }

  const leap = Math.max(1000, (index.end - index.start) / 10);
  const commands: Command[] = [
    {
      key: 'p',
      get word() {
        return isPlaying ? 'pause' : 'play';
      },
      label: 'Pause, or play',
      run: toggle,
    },
    { key: 'space', run: toggle },
    {
      key: '[',
      word: 'back',
      label: 'Step back',
      run: () => pausedAt(() => player.previous(STEP_MS)),
    },
    {
      key: ']',
      word: 'forward',
      label: 'Step forward',
      run: () => pausedAt(() => (player.next?.time ?? index.end) + STEP_MS - 1),
    },
    {
      key: '{',
      label: 'Go back a tenth of the recording',
      run: () => seek(() => player.time - leap),
    },
    { key: '}', label: 'Go forward a tenth', run: () => seek(() => player.time + leap) },
    { key: '+', word: 'faster', label: 'Play faster', run: () => changeSpeed(2) },
    { key: '-', word: 'slower', label: 'Play slower', run: () => changeSpeed(0.5) },
    QUIT,
  ];
  schedule();
  return {
    board,
    isPast: true,
    commands,
    bar: {
      draw(row) {
        const { time } = player;
        const mode = isPlaying ? `PLAYING ${speed}×` : time >= index.end ? 'ENDED' : 'PAUSED';
        const note = [time, index.end]
          .map((moment) => formatDuration(Math.floor((moment - index.start) / 1000)))
          .join(' / ');
        drawTimeBar(row, board.theme, { ...index, mode, time, note });
      },
      click(x, width) {
        const share = shareAt(x, width);
        if (share !== undefined) seek(() => index.start + share * (index.end - index.start));
      },
    },
    close() {
      isPlaying = false;
      cancelTick?.();
    },
  };
}
