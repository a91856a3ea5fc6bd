import { formatDuration } from '../../formats/format-number.ts';
import { formatTime } from '../../formats/time.ts';
import { clamp } from '../../screen/rect.ts';
import type { Command, Tool } from '../controls.ts';
import { QUIT } from '../input/commands.ts';
import { DashboardInstance } from '../instance.ts';
import type { LoadedDashboard } from '../loading/load.ts';
import { captureState, restoreState } from '../saved-state/capture-restore.ts';
import { drawTimeBar, fractionAt } from './time-bar.ts';
import type { Timeline } from './timeline.ts';

const JUMP_STEPS = 10;

/**
 * Opens rewind: a second instance that shows the timeline's values, while the live one keeps
 * sampling.
 */
export function createRewindTool(
  live: DashboardInstance,
  loaded: LoadedDashboard,
  timeline: Timeline,
  onChange: () => void,
): Tool & { step(by: number): void } {
  let time = live.data.clock.now();
  const instance = new DashboardInstance({
    clock: { ...live.data.clock, now: () => time },
    playback: (address) => timeline.at(address, time),
    pastHistory: (address, index) =>
      live.view.panels
        .find(({ position }) => position.address === address)
        ?.histories[index]?.upTo(time),
    onChange,
  });
  timeline.shownTime = time;
  instance.setTheme(live.view.theme.spec);
  instance.resize(live.view.size);
  instance.apply(loaded);
  restoreState(captureState(live), instance, new Set());
  instance.view.navigation.copyFrom(live.view.navigation, instance.view.panels);
  // A selection that is held for a hidden page may be of a row that its widget no longer has.
  for (const panel of live.view.panels) {
    if (panel.plan.id === undefined || !live.view.navigation.isBehindHiddenPage(panel)) continue;
    const key = `widgets.${panel.plan.id}`;
    instance.data.store.set(key, live.data.store.get(key));
  }

  function goTo(moment: number | undefined): void {
    time = moment ?? timeline.shownTime;
    timeline.shownTime = time;
    instance.apply(loaded);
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
    instance,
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
        const end = live.data.clock.now();
        // Unlike `time`, the timeline's times are adjusted when the clock is set back.
        const { shownTime: pinned, start } = timeline;
        const note =
          end - pinned < 1000 ? 'now' : `${formatDuration(Math.round((end - pinned) / 1000))} ago`;
        drawTimeBar(row, instance.view.theme, { mode: 'PAUSED', time: pinned, start, end, note });
      },
      // Includes tenths of a second, since one second may hold several steps.
      describe: () => `Paused at ${formatTime(time, 'HH:mm:ss.SSS').slice(0, -2)}`,
      click(x, width) {
        const fraction = fractionAt(x, width);
        const wanted = timeline.start + (fraction ?? 0) * (live.data.clock.now() - timeline.start);
        if (fraction !== undefined)
          goTo(timeline.steps().findLast((moment, index) => moment <= wanted || index === 0));
      },
    },
    close() {
      timeline.shownTime = -Infinity;
      void instance.stop();
    },
  };
}
