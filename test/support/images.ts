import { PNG } from 'pngjs';

export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const CLEAR = [0, 0, 0, 0];

export function bitmapOf(width: number, height: number, colorAt) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    data.set(colorAt(at % width, Math.floor(at / width)), at * 4);
  }
  return { width, height, data };
}

export const pngOf = (width: number, height: number, colorAt) =>
  PNG.sync.write(bitmapOf(width, height, colorAt));

export function pixelAt({ width, data }, x: number, y: number) {
  const at = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...data.subarray(at, at + 4)];
}

/** Decodes the data after the `q` of a sixel sequence. */
export function readSixel(text: string) {
  const [raster, width, height] = /^"1;1;(\d+);(\d+)/.exec(text);
  const bitmap = bitmapOf(Number(width), Number(height), () => CLEAR);
  const registers = new Map();
  let [x, y, color] = [0, 0, undefined];
  const tokens = text.slice(raster.length).matchAll(/#(\d+)(?:;2;([\d;]+))?|(?:!(\d+))?(.)/g);
  for (const [, register, percents, count = 1, character] of tokens) {
    if (percents) {
      const channels = percents.split(';').map((percent) => Math.round(percent * 2.55));
      registers.set(register, [...channels, 255]);
    }
    if (register) color = registers.get(register);
    else if (character === '$') x = 0;
    else if (character === '-') [x, y] = [0, y + 6];
    else {
      const bits = character.charCodeAt(0) - 63;
      for (const end = x + Number(count); x < end; x++) {
        for (let bit = 0; bit < 6; bit++) {
          if (bits & (1 << bit)) bitmap.data.set(color, ((y + bit) * bitmap.width + x) * 4);
        }
      }
    }
  }
  return { ...bitmap, colors: registers.size };
}

/** Replays kitty's commands. Clearing the screen frees nothing here, so that a leak shows. */
export function replayKitty(output: string) {
  const stored = new Map();
  const placed = new Map();
  let [sent, id, base64] = [0, '', ''];
  const commands = output.matchAll(/(?:\x1b\[(\d+);(\d+)H)?\x1b_G([^;\x1b]*);?([^\x1b]*)\x1b\\/g);
  let cursor = {};
  for (const [, row, column, list, payload] of commands) {
    const keys = Object.fromEntries(list.split(',').map((pair) => pair.split('=')));
    if (row) cursor = { x: column - 1, y: row - 1 };
    if (keys.a === 'q') continue;
    if (keys.q !== '2' || payload.length > 4096) throw new Error(`Bad command: ${list}`);
    if (keys.a === 't') [id, base64] = [keys.i, ''];
    base64 += payload;
    if (keys.m === '0') {
      stored.set(id, Buffer.from(base64, 'base64'));
      sent++;
    }
    if (keys.a === 'p') {
      const bitmap = PNG.sync.read(stored.get(keys.i));
      placed.set(keys.i, { ...cursor, width: Number(keys.c), height: Number(keys.r), bitmap });
    }
    if (keys.a === 'd') placed.delete(keys.i);
    if (keys.d === 'I') stored.delete(keys.i);
  }
  return { placed: [...placed.values()], stored: stored.size, sent };
}
