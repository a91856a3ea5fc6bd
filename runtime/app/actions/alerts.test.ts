import { expect, it } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { mount } from '../../../test/support/mount.ts';
import { Alerts } from './alerts.ts';

it('fires only once its condition has held without a break', async () => {
  const clock = manualClock();
  const alerts = [
    { when: '${{ vars.bad }}', for: '5s', do: { bell: true }, resolved: { quit: true } },
  ];
  const { instance, setVar } = await mount(
    { vars: { bad: false }, alerts, layout: { type: 'text' } },
    10,
    2,
    clock,
  );
  const done = [];
  new Alerts(instance.data, ({ steps }) =>
    done.push(`${steps[0].kind} at ${clock.elapsed()}`),
  ).start(instance.plan.alerts);
  for (const [bad, wait] of [
    [true, 4000],
    [false, 1000],
    [true, 3000],
    [true, 20_000],
    [false, 1000],
    [false, 1000],
  ]) {
    setVar('bad', bad);
    await clock.advance(wait);
  }
  expect(done).toEqual(['bell at 10000', 'quit at 28000']);
});
