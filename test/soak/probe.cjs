// Loaded into the CLI before it starts. On SIGUSR2 it sets the wall clock as requested, and reports its usage.
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { getHeapCodeStatistics } = require('node:v8');
const { isMainThread } = require('node:worker_threads');

const path = (name) => join(process.env.SOAK_FOLDER, name);
let workers = 0;
let shift = 0;

function report() {
  const request = JSON.parse(readFileSync(path('request.json'), 'utf8'));
  shift += request.jump;
  const { user, system } = process.cpuUsage();
  // The first collection only queues the release of what buffers hold.
  if (request.collects) for (let pass = 0; pass < 2; pass++) globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  // V8 goes on compiling for a long while, which would look like a leak.
  const code = request.collects && getHeapCodeStatistics();
  const response = {
    turn: request.turn,
    cpu: (user + system) / 1000,
    heap: heapUsed + external - code.code_and_metadata_size - code.bytecode_and_metadata_size,
    workers,
    timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    watchers: process.getActiveResourcesInfo().filter((kind) => /FSEvent|StatW/.test(kind)).length,
    listeners: process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0),
  };
  writeFileSync(path('response.part'), JSON.stringify(response));
  renameSync(path('response.part'), path('response.json'));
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
