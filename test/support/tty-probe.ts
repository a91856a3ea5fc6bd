// A program on the real terminal with no app above it. It shows its pid, size and latest events.
import { writeFileSync } from 'node:fs';
import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { openTerminal } from '../../runtime/terminal/tty.ts';

const terminal = openTerminal();
const heard: string[] = [];
let frames = 0;

function draw(isNoisy = false) {
  const { width, height } = terminal.size;
  const frame = new CellBuffer(width, height);
  const area = Area.of(frame);
  area.text(0, 0, `probe ${process.pid} ${width}x${height} frame ${++frames}.`);
  area.text(0, 1, heard.slice(-5).join(' '));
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

process.on('SIGTERM', () => process.exit(143));
if (process.env.NOHUP) process.on('SIGHUP', () => {});
terminal.listen((event) => {
  if (event.type === 'hangup') process.exit(7);
  else if (event.key === 'q') terminal.close();
  else if (event.key === 'ctrl+z') terminal.suspend();
  else if (event.key === 'f') flood();
  else {
    heard.push(event.key ?? event.action ?? event.direction ?? event.text ?? event.type);
    draw();
  }
});
draw();
