import { randomBytes } from 'node:crypto';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { bitmapOf, RED, readSixel, replayKitty } from '../../../test/support/images.ts';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { parseCsiReply } from '../input/replies.ts';
import { FrameDiff } from '../output/frame-diff.ts';
import { applyReply } from '../queries/features.ts';
import { encodePicture } from './encode.ts';
import { PictureRenderer } from './picture-renderer.ts';
import { chooseProtocol } from './protocol.ts';

const cellPixels = { width: 10, height: 20 };
const rect = { x: 12, y: 1, width: 4, height: 2 };
const red = () => bitmapOf(8, 8, () => RED);

function screen(features, height = 5) {
  const frame = new CellBuffer(30, height);
  const diff = new FrameDiff('truecolor');
  let onReady = () => {};
  diff.graphics = new PictureRenderer(
    () => ({ cellPixels, ...features }),
    () => onReady(),
  );
  async function show(bitmap) {
    Area.of(frame).sub(rect).clear();
    Area.of(frame).sub(rect).picture(bitmap);
    const early = diff.render(frame);
    await new Promise((resolve) => {
      onReady = resolve;
    });
    return early + diff.render(frame);
  }
  return { frame, diff, show };
}

test('uses cells in tmux, and sixel only where the size of a cell is known', () => {
  expect(chooseProtocol({ sixel: true, cellPixels })).toBe('sixel');
  expect(chooseProtocol({ sixel: true, cellPixels, multiplexer: 'tmux' })).toBeUndefined();
  expect(chooseProtocol({ sixel: true })).toBeUndefined();
});

test("takes xterm's cell from its room for sixel, unless that is capped", () => {
  const featuresAfter = (reply) =>
    applyReply({ name: 'XTerm(379)', sixel: true }, parseCsiReply(reply), {
      width: 120,
      height: 26,
    });
  expect(featuresAfter('?2;0;960;442S').impliedCell).toEqual({ width: 8, height: 17 });
  expect(chooseProtocol(featuresAfter('?2;0;960;442S'))).toBe('sixel');
  expect(chooseProtocol(featuresAfter('?2;0;1000;442S'))).toBeUndefined();
});

test('writes nothing for an unchanged frame, and erases up to a picture but not across it', async () => {
  const { frame, diff, show } = screen({ sixel: true });
  Area.of(frame).text(0, 1, 'x');
  await show(red());
  frame.damageAll();
  expect(diff.render(frame)).toBe('');
  Area.of(frame).text(0, 1, ' ');
  frame.damageAll();
  expect(diff.render(frame)).toBe('\x1b[2H\x1b[12X');
});

test('keeps off the last row, from which the screen would scroll', async () => {
  expect(await screen({ itermImages: true }, 3).show(red())).toContain('width=4;height=1:');
});

test('frees what a changing picture leaves in the terminal', async () => {
  const { show } = screen({ kittyGraphics: true });
  let output = '';
  for (let count = 0; count < 9; count++) output += await show(red());
  expect(replayKitty(output)).toMatchObject({ placed: [rect], sent: 9, stored: 5 });
});

test('keeps within what each protocol allows', async () => {
  const bitmap = { width: 600, height: 600, data: randomBytes(600 * 600 * 4) };
  const picture = { bitmap, rect: { ...rect, width: 60, height: 30 }, background: 0 };

  const { stored, show } = await encodePicture(picture, 'kitty', { cellPixels }, 7);
  expect(replayKitty(stored.store + show).placed[0].bitmap.width).toBe(600);

  const iterm = (await encodePicture(picture, 'iterm', { cellPixels }, 7)).show;
  expect(iterm.length).toBeLessThan(2 ** 20);
  expect(PNG.sync.read(Buffer.from(iterm.split(':')[1], 'base64')).width).toBeGreaterThan(300);

  const limits = { cellPixels, sixelColors: 16, sixelArea: { width: 100, height: 100 } };
  const sixel = (await encodePicture(picture, 'sixel', limits, 7)).show;
  expect(readSixel(sixel.slice(8, -2))).toMatchObject({ width: 100, height: 96, colors: 16 });
});
