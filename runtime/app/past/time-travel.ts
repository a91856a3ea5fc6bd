import { formatDuration } from '../../formats/quantity.ts';
import { formatTime } from '../../formats/time.ts';
import { clamp } from '../../screen/rect.ts';
import { Board } from '../board.ts';
import { type Command, QUIT } from '../input/commands.ts';
import type { Loaded } from '../loading/load.ts';
import { capture, restore } from '../saving/capture.ts';
import type { Tool } from '../tools/tool.ts';
import type { Playback } from './playback.ts';
import { drawTimeBar, shareAt } from './time-bar.ts';
import type { Timeline } from './timeline.ts';

const LEAP = 10;

/** A second board on the same dashboard, fed from the timeline. The live one samples on beneath it. */
export function travel(
  live: Board,
  loaded: Loaded,
  timeline: Timeline,
  onChange: () => void,
): Tool & { step(by: number): void } {
  let time = live.clock.now();
  const playback: Playback = {
    momentOf: (address) => timeline.at(address, time),
    historyOf: (address, index) =>
      live.panels.find(({ seat }) => seat.address === address)?.histories[index]?.upTo(time),
  };
  const board = new Board({ clock: { ...live.clock, now: () => time }, playback, onChange });
  timeline.pinned = time;
  board.setTheme(live.theme.spec);
  board.resize(live.size);
  board.apply(loaded);
  restore(capture(live), board, new Set());
  board.stage.imitate(live.stage, board.panels);

  function goTo(moment: number | undefined): void {
    time = moment ?? timeline.pinned;
    timeline.pinned = time;
    board.apply(loaded);
  }

  function step(by: number): void {
    const steps = timeline.steps();
    const current = steps.findLastIndex((moment) => moment <= timeline.pinned);
    if (by < 0 || current < steps.length - 1) goTo(steps[clamp(current + by, 0, steps.length - 1)]);
  }

  const stepping = (key: string, by: number, label: string, word?: string): Command => ({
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
      stepping('[', -1, 'Step back in time', 'back'),
      stepping(']', 1, 'Step forward in time', 'forward'),
      stepping('{', -LEAP, 'Take ten steps back'),
      { key: 'escape', run: (controls) => controls.closeTool() },
      stepping('}', LEAP, 'Take ten steps forward'),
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
        // Unlike `time`, these follow a clock that is set back.
        const { pinned, start } = timeline;
        const note =
          end - pinned < 1000 ? 'now' : `${formatDuration(Math.round((end - pinned) / 1000))} ago`;
        drawTimeBar(row, board.theme, { mode: 'PAUSED', time: pinned, start, end, note });
      },
      // To a tenth, as a second may hold several steps.
      describe: () => `Paused at ${formatTime(time, 'HH:mm:ss.SSS').slice(0, -2)}`,
      click(x, width) {
        const share = shareAt(x, width);
        const wanted = timeline.start + (share ?? 0) * (live.clock.now() - timeline.start);
        if (share !== undefined)
          goTo(timeline.steps().findLast((moment, index) => moment <= wanted || index === 0));
      },
    },
    close() {
      timeline.pinned = -Infinity;
      void board.stop();
    },
  };
}
