// Loaded into the CLI before it starts. On SIGUSR2 it sets the wall clock as asked, and reports.
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { getHeapCodeStatistics } = require('node:v8');
const { isMainThread } = require('node:worker_threads');

const path = (name) => join(process.env.SOAK_FOLDER, name);
let workers = 0;
let shift = 0;

function report() {
  const asked = JSON.parse(readFileSync(path('asked.json'), 'utf8'));
  shift += asked.jump;
  const { user, system } = process.cpuUsage();
  // The first collection only queues the release of what buffers hold.
  if (asked.collects) for (let pass = 0; pass < 2; pass++) globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  // V8 goes on compiling for a long while, which would look like a leak.
  const code = asked.collects && getHeapCodeStatistics();
  const answer = {
    turn: asked.turn,
    cpu: (user + system) / 1000,
    heap: heapUsed + external - code.code_and_metadata_size - code.bytecode_and_metadata_size,
    workers,
    timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    watchers: process.getActiveResourcesInfo().filter((kind) => /FSEvent|StatW/.test(kind)).length,
    listeners: process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0),
  };
  writeFileSync(path('answer.part'), JSON.stringify(answer));
  renameSync(path('answer.part'), path('answer.json'));
}

if (isMainThread) {
  const { now } = Date;
  Date.now = () => now() + shift;
  process.on('SIGUSR2', report);
  process.on('worker', (worker) => {
    workers++;
    worker.on('exit', () => workers--);
  });
}
