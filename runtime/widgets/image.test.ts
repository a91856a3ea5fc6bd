import { crc32, deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { expect, test, vi } from 'vitest';
import { folder } from '../../test/support/cli.ts';
import { BLUE, bitmapOf, CLEAR, pixelAt, pngOf, RED } from '../../test/support/images.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { decodeImage } from '../formats/image/decode.ts';
import { Area } from '../screen/area.ts';
import { CellBuffer } from '../screen/buffer.ts';
import { rgb } from '../screen/color.ts';
import { image } from './image.ts';

const FLAG = pngOf(4, 4, (_, y) => (y % 2 === 0 ? RED : BLUE));
const PHOTO = jpeg.encode(
  bitmapOf(32, 16, (x) => (x < 16 ? RED : BLUE)),
  100,
).data;

async function show(file, width = 8, height = 2, options = {}) {
  const here = folder({ picture: file });
  const held = mountWidget(
    'image',
    image,
    { data: here.path('picture'), ...options },
    width,
    height,
  );
  // The worker exists only in the build.
  held.context.files = { ...held.context.files, decodeImage: vi.fn(decodeImage) };
  await held.settle();
  return { ...held, here };
}

function patched(file: Buffer, at: number, bytes: number[]) {
  const copy = Buffer.from(file);
  copy.set(bytes, at);
  return copy;
}

function chunk(type: string, data: Buffer) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A 4×4 PNG, which needs 68 bytes of pixels, or 71 if it is interlaced. */
const holding = (bytes: number, interlace = 0) =>
  Buffer.concat([
    FLAG.subarray(0, 8),
    chunk('IHDR', patched(FLAG.subarray(16, 29), 12, [interlace])),
    chunk('IDAT', deflateSync(Buffer.alloc(bytes))),
    FLAG.subarray(-12),
  ]);

test('keeps its shape, in the middle, and offers its pixels unless told not to', async () => {
  const { rows, draw, update, context } = await show(FLAG);
  expect(rows()).toEqual(['  ▄▄▄▄', '  ▄▄▄▄']);
  expect(draw().cell(2, 0)).toMatchObject({ bg: rgb(255, 0, 0), fg: rgb(0, 0, 255) });
  expect(draw().pictures).toMatchObject([{ rect: { x: 2, y: 0, width: 4, height: 2 } }]);
  expect(image.measure(context)).toEqual({ width: 4, height: 2 });
  update({ graphics: false });
  expect(draw().pictures).toEqual([]);
});

test('draws quadrants', async () => {
  const file = pngOf(4, 4, (x) => (x % 2 === 1 ? RED : BLUE));
  const { rows, draw } = await show(file, 2, 1, { marker: 'quadrant' });
  expect(rows()).toEqual(['▐▐']);
  expect(draw().cell(0, 0)).toMatchObject({ fg: rgb(255, 0, 0), bg: rgb(0, 0, 255) });
});

test('lets the background through, and blends with one that is known', async () => {
  const file = pngOf(2, 2, (x, y) => (x === 1 ? [255, 0, 0, 102] : y === 0 ? RED : CLEAR));
  const { rows, context } = await show(file, 2, 1);
  expect(rows()).toEqual(['▀']);
  const buffer = new CellBuffer(2, 1);
  image.draw(Area.of(buffer, { bg: rgb(0, 0, 100) }), context);
  expect(buffer.cell(1, 0).fg).toBe(rgb(102, 0, 60));
});

test('offers no pixels where it is clipped or drawn over', async () => {
  const { draw, context } = await show(FLAG);
  const clipped = new CellBuffer(8, 2);
  image.draw(Area.of(clipped).sub({ x: 0, y: -1, width: 8, height: 2 }), context);
  expect([clipped.rows(), clipped.pictures]).toEqual([['  ▄▄▄▄', ''], []]);
  const buffer = draw();
  Area.of(buffer).text(0, 1, 'ab');
  expect(buffer.pictures).toHaveLength(1);
  Area.of(buffer).text(0, 1, 'abc');
  expect(buffer.pictures).toEqual([]);
});

test('reads the file again on a refresh, and decodes it only if it changed', async () => {
  const { here, context, settle, draw } = await show(FLAG);
  context.refreshes++;
  await settle();
  expect(context.files.decodeImage).toHaveBeenCalledTimes(1);
  here.write(
    'picture',
    pngOf(1, 1, () => RED),
  );
  context.refreshes++;
  await settle();
  expect(draw().cell(2, 0).fg).toBe(rgb(255, 0, 0));
});

test('turns a JPEG as its Exif says', async () => {
  const tiff = '4d4d002a 00000008 0001 0112 0003 00000001 00060000 00000000';
  const exif = Buffer.from(`ffe10022457869660000${tiff.replaceAll(' ', '')}`, 'hex');
  const turned = await decodeImage(Buffer.concat([PHOTO.subarray(0, 2), exif, PHOTO.subarray(2)]));
  expect(turned).toMatchObject({ width: 16, height: 32 });
  expect(pixelAt(turned, 8, 4)[0]).toBeGreaterThan(250);
  expect(pixelAt(turned, 8, 28)[2]).toBeGreaterThan(250);
});

test('takes an interlaced PNG and trailing bytes, and reduces a large image', async () => {
  expect(await decodeImage(holding(71, 1))).toMatchObject({ width: 4, height: 4 });
  expect(await decodeImage(Buffer.concat([FLAG, Buffer.from('\n')]))).toMatchObject({ width: 4 });
  expect(await decodeImage(pngOf(3840, 4, () => RED))).toMatchObject({ width: 1920, height: 2 });
});

test.each([
  ['PNG', patched(FLAG, 16, [0, 0, 0x75, 0x30, 0, 0, 0x75, 0x30])],
  ['JPEG', patched(PHOTO, PHOTO.indexOf('ffc0', 0, 'hex') + 5, [0x75, 0x30, 0x75, 0x30])],
])('refuses a huge %s from its header', async (_, file) => {
  const { draw, context, settle } = await show(FLAG);
  context.options.data = `data:;base64,${file.toString('base64')}`;
  await expect(settle()).rejects.toThrow('30000×30000, over the limit of 20 megapixels');
  expect(draw).toThrow('megapixels');
  expect(context.files.decodeImage).toHaveBeenCalledTimes(1);
});

test.each([
  ['text', 'hello', 'not a PNG or JPEG image'],
  ['half a PNG', FLAG.subarray(0, 50), 'the PNG image is damaged or cut short'],
  ['too few pixels', holding(30), 'the PNG image is damaged'],
  ['far too many pixels', holding(1e6, 1), 'the PNG image is damaged'],
  ['half a JPEG', PHOTO.subarray(0, 300), 'the JPEG image is damaged'],
  ['a large file', Buffer.alloc(33 * 2 ** 20), /^the file is over the limit of 32(\.0)? MB$/],
])('says what is wrong with %s', async (_, file, message) => {
  await expect(show(file)).rejects.toThrow(message);
});
