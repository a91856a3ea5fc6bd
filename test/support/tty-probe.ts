// A program on the real terminal with no app above it. It shows its pid, size and latest events.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { openTerminal } from '../../runtime/terminal/tty.ts';

const terminal = openTerminal(process.env.INLINE && Number(process.env.INLINE));
const events: string[] = [];
let frames = 0;

function draw(isNoisy = false) {
  const { width, height } = terminal.size;
  const frame = new CellBuffer(width, height);
  const area = Area.of(frame);
  area.text(0, 0, `probe ${process.pid} ${width}x${height} frame ${++frames}.`);
  area.text(0, 1, events.slice(-8).join(' '));
  for (let at = 2 * width; isNoisy && at < width * height; at++) {
    area.put(at % width, at / width, 0x61 + (frames % 26), { fg: 0x2000000 + at });
  }
  terminal.draw(frame);
}

/** Draws until the terminal is full, and then a hundred frames more. */
function flood() {
  while (!terminal.busy) draw(true);
  for (let more = 0; more < 100; more++) draw(true);
  setImmediate(() => writeFileSync('flooded', ''));
}

function showEvent(text: string) {
  events.push(text);
  draw();
}

/** Hands the terminal to the shell command in TASK, and draws meanwhile to show that it cannot. */
async function handOver() {
  const [code, signal] = await terminal.handOver((stdio) => {
    draw();
    return once(spawn('sh', ['-c', process.env.TASK], { stdio }), 'exit');
  });
  showEvent(`ended:${code ?? signal}`);
}

function nameOf(event) {
  if (event.type === 'scheme') return terminal.scheme;
  if (process.env.PLACES && 'x' in event)
    return `${event.action ?? event.direction}@${event.x},${event.y}`;
  return event.key ?? event.action ?? event.direction ?? event.text ?? event.type;
}

process.on('SIGINT', () => process.exit(130));
process.on('SIGUSR2', () => {
  terminal.close();
  process.stdout.write('closed\n');
});
process.on('SIGTERM', () => process.exit(143));
if (process.env.NOHUP) process.on('SIGHUP', () => {});
terminal.listen((event) => {
  if (event.type === 'hangup') process.exit(7);
  else if (event.key === 'q') terminal.close();
  else if (event.key === 'ctrl+z') terminal.suspend();
  else if (event.key === 'f') flood();
  else if (event.key === 'e') handOver();
  else if (event.key === 'p') terminal.setPointer('pointer');
  else if (event.key === 'd') {
    terminal.copy('copied');
    terminal.notify('Disk', 'full');
    terminal.bell();
  } else showEvent(nameOf(event));
});
draw();
if (process.env.AT_ONCE === 'quit') terminal.close();
if (process.env.AT_ONCE === 'hand-over') handOver();
