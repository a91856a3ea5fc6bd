// The least that polling a command takes: by spawning it, or through a shell that stays. It has no
// time limit, cleans up nothing and draws nothing, so the second is the floor under tui's figure.
const { spawn } = require('node:child_process');

const [how, cwd, command, count, interval] = process.argv.slice(2);
const env = { ...process.env };
const LOOP = 'while read -r turn <&3; do (exec /bin/sh -c "$0"); echo $? >&3; done';
let last;

function show(chunk) {
  if (String(chunk) !== last) process.stdout.write(chunk);
  last = String(chunk);
}

function start(args, ...channels) {
  const child = spawn('/bin/sh', args, {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe', ...channels],
  });
  child.stdout.on('data', show);
  return child;
}

function spawning() {
  return (onEnd) => start(['-c', command]).on('close', onEnd);
}

function resident() {
  const channel = start(['-c', LOOP, command], 'pipe').stdio[3];
  return (onEnd) => channel.once('data', onEnd).write('\n');
}

function poll(run) {
  const due = performance.now() + Number(interval);
  run(() => setTimeout(poll, Math.max(0, due - performance.now()), run));
}

for (let index = 0; index < Number(count); index++) poll(how === 'spawn' ? spawning() : resident());
