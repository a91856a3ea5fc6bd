import { describe, expect, test } from 'vitest';
import { sampled } from '../../../../test/support/plots.ts';
import { mountWidget } from '../../../../test/support/widget.ts';
import { gauge } from '../../gauge.ts';
import { progress } from '../../progress.ts';

describe.each([
  ['gauge', gauge, (value) => value, 86],
  ['progress', progress, sampled, 80],
])('%s', (type, widget, input, width) => {
  /** Shows each value at its time. Returns the bar's length of 80, with `+` if it requested a redraw. */
  function play(steps, { transition = 400, canAnimate = true } = {}) {
    const held = mountWidget(type, widget, { kind: 'line', transition }, width, 2);
    return steps.map(([now, value]) => {
      let redraw = '';
      held.update({ data: input(value) });
      Object.assign(held.context, {
        now,
        canAnimate,
        redrawIn: () => {
          redraw = '+';
        },
      });
      return `${held.rows().join('').split('━').length - 1}${redraw}`;
    });
  }

  test('eases to a new number, and then stops redrawing', () => {
    expect(
      play([
        [0, 0],
        [1000, 100],
        [1200, 100],
        [1400, 100],
      ]),
    ).toEqual(['0', '0+', '70+', '80']);
  });

  test('turns from where it stands', () => {
    expect(
      play([
        [0, 0],
        [0, 100],
        [200, 0],
        [600, 0],
      ]),
    ).toEqual(['0', '0+', '70+', '0']);
  });

  test('arrives at once if the clock is set back', () => {
    expect(
      play([
        [900, 0],
        [900, 100],
        [0, 100],
      ]),
    ).toEqual(['0', '0+', '80']);
  });

  test.each([{ transition: 0 }, { canAnimate: false }])('jumps with %j', (how) => {
    expect(
      play(
        [
          [0, 0],
          [10, 100],
        ],
        how,
      ),
    ).toEqual(['0', '80']);
  });
});
