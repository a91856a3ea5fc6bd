import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { rule } from './rule.ts';

test.each([
  [{}, 4, 3, ['', '────', '']],
  [{ label: 'ab', kind: 'double' }, 12, 1, ['════ ab ════']],
  [{ label: 'ab', align: 'right' }, 12, 1, ['────── ab ──']],
  [{ label: 'a long label' }, 10, 1, ['── a l… ──']],
  [{ label: 'ab' }, 5, 1, ['─────']],
  [{ direction: 'vertical', kind: 'thick' }, 3, 2, [' ┃', ' ┃']],
])('draws %j at %ix%i', (options, width, height, rows) => {
  expect(mountWidget('rule', rule, options, width, height).rows()).toEqual(rows);
});
