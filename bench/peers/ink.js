// The dashboard of ../scene.yaml, written by hand on Ink, which has no chart, gauge or table.
import { Box, render, Text, useApp, useInput, useStdout } from 'ink';
import { createElement as h, useEffect, useState } from 'react';
import { readSamples } from './read-samples.cjs';

const CHART_ROWS = 17;
const TABLE_ROWS = 20;
const WIDTHS = { name: 26, state: 14, cpu: 10, memory: 10 };
/** Braille's bit for each dot, by its column and then its row from the top. */
const DOTS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
];

function braille(values, columns) {
  const cells = Array.from({ length: CHART_ROWS }, () => new Array(columns).fill(0));
  const heightAt = (x) => {
    const value = values[Math.floor((Math.max(0, x) * values.length) / (columns * 2))];
    return Math.round((1 - value / 100) * (CHART_ROWS * 4 - 1));
  };
  for (let x = 0; x < columns * 2; x++) {
    const ends = [heightAt(x - 1), heightAt(x)];
    for (let y = Math.min(...ends); y <= Math.max(...ends); y++)
      cells[y >> 2][x >> 1] |= DOTS[x & 1][y & 3];
  }
  const glyph = (bits) => (bits ? String.fromCharCode(0x2800 | bits) : ' ');
  return cells.map((row) => row.map(glyph).join('')).join('\n');
}

const Panel = ({ title, children, ...size }) =>
  h(
    Box,
    { borderStyle: 'single', flexDirection: 'column', ...size },
    h(Text, { bold: true }, title),
    children,
  );

function Chart({ title, values, color, width }) {
  const labels = Array.from({ length: CHART_ROWS }, (_, y) => (y % 4 ? '' : 100 - (y / 4) * 25));
  const axis = h(Box, { width: 4 }, h(Text, null, labels.join('\n')));
  const plot = h(Text, { color }, braille(values, width - 6));
  return h(Panel, { title, width }, h(Box, null, axis, plot));
}

function Gauge({ percent, width }) {
  const bar = h(Text, { color: 'green' }, '█'.repeat(Math.round(((width - 2) * percent) / 100)));
  return h(Panel, { title: 'Load', height: 6 }, bar, bar, h(Text, null, `${percent}%`));
}

function Table({ rows }) {
  const line = (cellOf) =>
    Object.entries(WIDTHS)
      .map(([key, width]) => String(cellOf(key)).padEnd(width))
      .join('');
  const shown = rows.slice(0, TABLE_ROWS).map((row) => line((key) => row[key]));
  return h(Panel, { title: line((key) => key) }, h(Text, null, shown.join('\n')));
}

function Dashboard() {
  const [sample, setSample] = useState();
  const { columns } = useStdout().stdout;
  const { exit } = useApp();
  useInput((input) => input === 'q' && exit());
  useEffect(() => readSamples(process.argv[2], setSample), []);
  if (!sample) return null;
  const width = columns / 2;
  return h(
    Box,
    { flexDirection: 'column' },
    h(
      Box,
      null,
      h(Chart, { title: 'Requests', values: sample.requests, color: 'cyan', width }),
      h(Chart, { title: 'Latency', values: sample.latency, color: 'yellow', width }),
    ),
    h(Gauge, { percent: sample.load, width: columns }),
    h(Table, { rows: sample.services }),
  );
}

render(h(Dashboard), { incrementalRendering: true });
