// The dashboard of ../scene.yaml, written by hand on blessed-contrib.
const blessed = require('blessed');
const contrib = require('blessed-contrib');
const { readSamples } = require('./read-samples.cjs');

const screen = blessed.screen({ smartCSR: true });
const grid = new contrib.grid({ rows: 50, cols: 2, screen });

const chart = (column, label, line) =>
  grid.set(0, column, 20, 1, contrib.line, { label, minY: 0, maxY: 100, style: { line } });

const requests = chart(0, 'Requests', 'cyan');
const latency = chart(1, 'Latency', 'yellow');
const load = grid.set(20, 0, 6, 2, contrib.gauge, { label: 'Load', stroke: 'green' });
const services = grid.set(26, 0, 24, 2, contrib.table, {
  label: 'Services',
  keys: true,
  fg: 'white',
  columnSpacing: 2,
  columnWidth: [24, 12, 8, 8],
});

const series = (y) => ({ x: y.map((_, index) => String(index)), y });

screen.key(['q', 'C-c'], () => process.exit(0));
services.focus();

readSamples(process.argv[2], (sample) => {
  requests.setData(series(sample.requests));
  latency.setData(series(sample.latency));
  load.setPercent(sample.load);
  services.setData({
    headers: ['name', 'state', 'cpu', 'memory'],
    data: sample.services.map(({ name, state, cpu, memory }) => [name, state, cpu, memory]),
  });
  screen.render();
});
