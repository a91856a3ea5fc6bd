import { expect, it } from 'vitest';
import { History, MAX_SERIES } from './history.ts';
import { legendsOf, metricsIn } from './metric-labels.ts';

const rowsOf = (...ids) => ids.map((id) => ({ labels: { id }, value: 1 }));

it.each([
  [
    [
      { job: 'a', cpu: '0' },
      { job: 'a', cpu: '1' },
    ],
    undefined,
    ['0', '1'],
  ],
  [
    [
      { __name__: 'x', a: '1' },
      { __name__: 'y', a: '2' },
    ],
    undefined,
    ['x 1', 'y 2'],
  ],
  [[{ job: 'a' }, { job: 'a', mode: 'm' }], undefined, ['a', 'm']],
  [[{ __name__: 'up', job: 'a' }], undefined, ['up']],
  [[{ job: 'a' }], undefined, ['a']],
  [[{}], undefined, ['']],
  [
    [{ a: '1', b: '2' }, { c: '3' }],
    ['b', 'a'],
    ['2 1', '3'],
  ],
])('names the series %j by %j', (sets, chosen, legends) => {
  expect(legendsOf(sets, chosen)).toEqual(legends);
});

it('does not take rows that repeat their labels for the series of an instant', () => {
  expect(metricsIn(rowsOf('a', 'b'))).toHaveLength(2);
  expect(metricsIn(rowsOf('a', 'a'))).toBeUndefined();
});

it('forgets series that have gone, so that a history stays bounded', () => {
  const history = new History();
  const push = (time, ...ids) => history.pushMetrics(time, metricsIn(rowsOf(...ids)), Number);
  for (let time = 0; time < 5; time++)
    push(time, ...Array.from({ length: 150 }, (_, index) => `${time} ${index}`));
  expect(history.members.size).toBe(MAX_SERIES);
  for (let time = 5; time < 110; time++) push(time, 'last');
  expect([...history.members.values()].map(({ metric }) => metric.labels)).toEqual([
    { id: 'last' },
  ]);
});

it('has each series as it stood, in a copy of the past', () => {
  const history = new History();
  history.pushMetrics(1, metricsIn(rowsOf('a')), Number);
  history.pushMetrics(2, metricsIn(rowsOf('a', 'b')), Number);
  const members = [...history.upTo(1).members.values()];
  expect(members.map((each) => [each.metric.labels.id, each.history.length])).toEqual([['a', 1]]);
});
