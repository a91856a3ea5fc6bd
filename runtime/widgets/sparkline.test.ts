import { expect, test } from 'vitest';
import { dark, sampled, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { sparkline } from './sparkline.ts';

const held = (options, width, height = 1) =>
  mountWidget('sparkline', sparkline, options, width, height);

test('a history grows from the right, with a gap for a sample without a number', () => {
  expect(held({ data: sampled(2, 4, null, 8) }, 8).rows()).toEqual(['▁▁▂▄ █ 8']);
  expect(held({ data: sampled(80, 2, 4, 8) }, 5).rows()).toEqual(['▂▄█ 8']);
  expect(held({ data: sampled(8, null) }, 4).rows()).toEqual(['▄  –']);
});

test('a history that changes in place is read again', () => {
  const data = sampled(4);
  const spark = held({ data }, 4);
  spark.draw();
  data.history.push(Date.now(), 8);
  expect(spark.rows()).toEqual(['▄█ 8']);
});

test('a list fills the width, and keeps its spikes and dips', () => {
  expect(held({ data: sampled([2, 8]) }, 6).rows()).toEqual(['▂▂██ 8']);
  const long = (usual, odd) =>
    sampled(Array.from({ length: 5000 }, (_, at) => (at === 2500 ? odd : usual)));
  expect(held({ data: long(1, 8) }, 7).rows()).toEqual(['▁▁█▁▁ 1']);
  expect(held({ data: long(8, 1) }, 7).rows()).toEqual(['██▁██ 8']);
});

test('a taller one has its label and value on top', () => {
  const options = { data: sampled('25%', '75%', '200%'), label: 'cpu', min: 0, max: 100 };
  expect(held(options, 9, 3).rows()).toEqual(['cpu  200%', '       ▄█', '▁▁▁▁▁▁▄██']);
});

test('thresholds colour each column', () => {
  const buffer = held({ data: sampled(10, 70, 95), thresholds }, 6).draw();
  const { primary, warning, error } = dark.colors;
  expect([0, 1, 2].map((x) => buffer.cell(x, 0).fg)).toEqual([primary, warning, error]);
});
