import { formatDuration } from '../../formats/quantity.ts';
import { formatTime } from '../../formats/time.ts';
import { clamp } from '../../screen/rect.ts';
import { Board } from '../board.ts';
import { type Command, QUIT } from '../input/commands.ts';
import type { Loaded } from '../loading/load.ts';
import { capture, restore } from '../saving/capture.ts';
import type { Tool } from '../tools/tool.ts';
import type { Playback } from './playback.ts';
import { drawTimeBar, fractionAt } from './time-bar.ts';
import type { Timeline } from './timeline.ts';

const JUMP_STEPS = 10;

/**
 * Opens rewind: a second board that shows the timeline's values, while the live board keeps
 * sampling.
 */
export function travel(
  live: Board,
  loaded: Loaded,
  timeline: Timeline,
  onChange: () => void,
): Tool & { step(by: number): void } {
  let time = live.clock.now();
  const playback: Playback = {
    snapshotOf: (address) => timeline.at(address, time),
    historyOf: (address, index) =>
      live.panels.find(({ seat }) => seat.address === address)?.histories[index]?.upTo(time),
  };
  const board = new Board({ clock: { ...live.clock, now: () => time }, playback, onChange });
  timeline.shownTime = time;
  board.setTheme(live.theme.spec);
  board.resize(live.size);
  board.apply(loaded);
  restore(capture(live), board, new Set());
  board.stage.imitate(live.stage, board.panels);

  function goTo(moment: number | undefined): void {
    time = moment ?? timeline.shownTime;
    timeline.shownTime = time;
    board.apply(loaded);
  }

  function step(by: number): void {
    const steps = timeline.steps();
    const current = steps.findLastIndex((moment) => moment <= timeline.shownTime);
    if (by < 0 || current < steps.length - 1) goTo(steps[clamp(current + by, 0, steps.length - 1)]);
  }

  const stepCommand = (key: string, by: number, label: string, word?: string): Command => ({
    key,
    label,
    word,
    run: () => step(by),
  });
  return {
    board,
    key: 'p',
    isPast: true,
    step,
    commands: [
      stepCommand('[', -1, 'Step back in time', 'back'),
      stepCommand(']', 1, 'Step forward in time', 'forward'),
      stepCommand('{', -JUMP_STEPS, 'Take ten steps back'),
      { key: 'escape', run: (controls) => controls.closeTool() },
      stepCommand('}', JUMP_STEPS, 'Take ten steps forward'),
      {
        key: 'p',
        word: 'resume',
        label: 'Return to the present',
        isPinned: true,
        run: (controls) => controls.closeTool(),
      },
      QUIT,
    ],
    bar: {
      draw(row) {
        const end = live.clock.now();
        // Unlike `time`, the timeline's times are adjusted when the clock is set back.
        const { shownTime: pinned, start } = timeline;
        const note =
          end - pinned < 1000 ? 'now' : `${formatDuration(Math.round((end - pinned) / 1000))} ago`;
        drawTimeBar(row, board.theme, { mode: 'PAUSED', time: pinned, start, end, note });
      },
      // Includes tenths of a second, since one second may hold several steps.
      describe: () => `Paused at ${formatTime(time, 'HH:mm:ss.SSS').slice(0, -2)}`,
      click(x, width) {
        const fraction = fractionAt(x, width);
        const wanted = timeline.start + (fraction ?? 0) * (live.clock.now() - timeline.start);
        if (fraction !== undefined)
          goTo(timeline.steps().findLast((moment, index) => moment <= wanted || index === 0));
      },
    },
    close() {
      timeline.shownTime = -Infinity;
      void board.stop();
    },
  };
}
