import { expect, it, onTestFinished } from 'vitest';
import { mount as mountApp } from '../../../api/testing.ts';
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

const perItem = {
  'for-each': '${{ vars.checks }}',
  when: '${{ !item.ok }}',
  for: '5s',
  do: { notify: '${{ item.key }} is down' },
  resolved: { bell: true },
};
const watching = (checks) => ({ vars: { checks }, alerts: [perItem], layout: { type: 'text' } });
const down = (key) => ({ key, ok: false });
const many = Array.from({ length: 500 }, (_, n) => down(`host${n}`));

it('times each item on its own, through a reload, and forgets one that leaves', async () => {
  const clock = manualClock();
  const { instance, setVar, reload } = await mount(watching([]), 10, 2, clock);
  const done = [];
  const alerts = new Alerts(instance.data, ({ steps }, { item }) => {
    done.push(`${steps[0].kind} ${item.masked.key} at ${clock.elapsed()}`);
  });
  alerts.start(instance.plan.alerts);
  setVar('checks', [down('a'), down('gone')]);
  await clock.advance(2000);
  setVar('checks', [down('b'), down('a')]);
  await clock.advance(4000);
  alerts.stop();
  await reload(watching([]));
  alerts.start(instance.plan.alerts);
  await clock.advance(2000);
  setVar('checks', [{ key: 'a', ok: true }, down('b'), down('gone')]);
  await clock.advance(9000);
  expect(done).toEqual([
    'notify a at 5000',
    'notify b at 7000',
    'bell a at 8000',
    'notify gone at 13000',
  ]);
});

it('runs the actions of 500 items four at a time, and loses none', async () => {
  const clock = manualClock();
  const { instance } = await mount(watching(many), 10, 2, clock);
  const started = [];
  new Alerts(instance.data, (_, { item }) => {
    started.push(item.masked.key);
    return new Promise((resolve) => clock.after(10, resolve));
  }).start(instance.plan.alerts);
  await clock.advance(5000);
  expect(started).toHaveLength(4);
  await clock.advance(2000);
  expect(started).toEqual(many.map(({ key }) => key));
});

it('shows three of 500 notices, and counts the others', async () => {
  const app = await mountApp(watching(many));
  onTestFinished(app.stop);
  await app.advance(5000);
  expect(app.text().match(/(?<=• ).*(?= │)/g)).toEqual([
    'host0 is down',
    'host1 is down',
    'host2 is down',
    'and 497 more',
  ]);
});

it('says so when its list is too long to watch', async () => {
  const app = await mountApp(watching([...many, ...many, ...many]));
  onTestFinished(app.stop);
  expect(app.text()).toContain('An alert is off: for-each has 1500 items');
});
