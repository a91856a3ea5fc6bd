import { messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { clamp } from '../../screen/rect.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Command, Controls, Tool } from '../controls.ts';
import { QUIT } from '../input/commands.ts';
import type { Player } from './player.ts';
import { drawTimeBar, fractionAt } from './time-bar.ts';

const TICK_MS = 50;
/** Samples this close together are one step. */
const STEP_MS = 100;
const SPEEDS = { min: 0.25, max: 512 };

/** The keys and time bar of `tui replay`. */
export function createReplayTool(
  player: Player,
  { toasts }: Controls,
  initialSpeed: number,
  onChange: () => void,
): Tool {
  const { instance, index } = player;
  let speed = initialSpeed;
  let isPlaying = true;
  let cancelTick: Cancel | undefined;
  let seeking: Promise<void> = Promise.resolve();

  /** Queues a seek. `to` is called once the previous seek has finished. */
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
    const since = instance.data.clock.elapsed();
    const { next } = player;
    // Nothing was running between one run's end and the next one's start.
    const isBetweenRuns = next?.type === 'start';
    const wait = isBetweenRuns
      ? 0
      : clamp(((next?.time ?? index.end) - player.time) / speed, TICK_MS, 1000);
    cancelTick = instance.data.clock.after(wait, () =>
      seek(() =>
        isBetweenRuns ? next.time : player.time + (instance.data.clock.elapsed() - since) * speed,
      ),
    );
  }

  function pauseAt(to: () => number): void {
    isPlaying = false;
    seek(to);
  }

  function toggle(): void {
    isPlaying = !isPlaying;
    seek(() => (isPlaying && player.time >= index.end ? index.start : player.time));
  }

  function changeSpeed(factor: number): void {
    speed = clamp(speed * factor, SPEEDS.min, SPEEDS.max);
    seek(() => player.time);
  }

  const jumpMs = Math.max(1000, (index.end - index.start) / 10);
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
      run: () => pauseAt(() => player.previousStepTime(STEP_MS)),
    },
    {
      key: ']',
      word: 'forward',
      label: 'Step forward',
      run: () => pauseAt(() => (player.next?.time ?? index.end) + STEP_MS - 1),
    },
    {
      key: '{',
      label: 'Go back a tenth of the recording',
      run: () => seek(() => player.time - jumpMs),
    },
    { key: '}', label: 'Go forward a tenth', run: () => seek(() => player.time + jumpMs) },
    { key: '+', word: 'faster', label: 'Play faster', run: () => changeSpeed(2) },
    { key: '-', word: 'slower', label: 'Play slower', run: () => changeSpeed(0.5) },
    QUIT,
  ];
  schedule();
  return {
    instance,
    isPast: true,
    commands,
    bar: {
      draw(row) {
        const { time } = player;
        const mode = isPlaying ? `PLAYING ${speed}×` : time >= index.end ? 'ENDED' : 'PAUSED';
        const note = [time, index.end]
          .map((moment) => formatDuration(Math.floor((moment - index.start) / 1000)))
          .join(' / ');
        drawTimeBar(row, instance.view.theme, { ...index, mode, time, note });
      },
      click(x, width) {
        const fraction = fractionAt(x, width);
        if (fraction !== undefined) seek(() => index.start + fraction * (index.end - index.start));
      },
    },
    close() {
      isPlaying = false;
      cancelTick?.();
    },
  };
}
