import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  type Bitmap,
  blankBitmap,
  createRowResizer,
  fitSize,
  flattenAlpha,
} from '../../screen/bitmap.ts';
import type { Picture } from '../../screen/buffer.ts';
import { toRgb } from '../../screen/color.ts';
import type { Size } from '../../screen/rect.ts';
import * as seq from '../sequences.ts';
import type { Features } from '../terminal.ts';
import { cellSizeOf, type Protocol } from './protocol.ts';
import { BAND_HEIGHT, toSixel } from './sixel.ts';
import { runTimeSliced } from './time-slice.ts';

/** Used when the terminal scales pictures to its cells but has not reported their size. */
const DEFAULT_CELL_SIZE: Size = { width: 10, height: 20 };
const MAX_PIXELS = 2_500_000;
/** iTerm2 drops a sequence of more than a mebibyte. */
const MAX_ITERM_SEQUENCE_BYTES = 1_000_000;
const MAX_SIXEL_COLORS = 256;

/** A picture encoded for one terminal's protocol. */
export interface EncodedPicture {
  /** The sequence that shows the picture at the cursor. */
  readonly show: string;
  /** Present if the terminal stores pictures separately from its text, as kitty does. */
  readonly stored?: { readonly store: string; readonly hide: string; readonly free: string };
}

/** Scales a bitmap to fit, and centres it on a transparent one. */
async function letterboxed(bitmap: Bitmap, room: Size): Promise<Bitmap> {
  const size = fitSize(bitmap, room);
  const left = Math.floor((room.width - size.width) / 2);
  const top = Math.floor((room.height - size.height) / 2);
  const result = blankBitmap(room);
  const rowAt = createRowResizer(bitmap, size);
  await runTimeSliced(size.height, (y) =>
    result.data.set(rowAt(y), ((top + y) * room.width + left) * 4),
  );
  return result;
}

function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

async function toPng(bitmap: Bitmap, room: Size): Promise<Buffer> {
  const { PNG } = (await import('pngjs')).default;
  // Use one PNG filter, as trying all five on each row would block for too long.
  const png = new PNG({ ...room, filterType: 2 });
  png.data.set((await letterboxed(bitmap, room)).data);
  return buffer(png.pack().pipe(new PassThrough()));
}

async function encodeIterm(bitmap: Bitmap, cells: Size, room: Size): Promise<EncodedPicture> {
  const show = seq.itermImage(await toPng(bitmap, room), cells);
  if (show.length <= MAX_ITERM_SEQUENCE_BYTES) return { show };
  const scale = 0.9 * Math.sqrt(MAX_ITERM_SEQUENCE_BYTES / show.length);
  return encodeIterm(bitmap, cells, scaleSize(room, scale));
}

async function encodeSixel(
  picture: Picture,
  room: Size,
  features: Features,
): Promise<EncodedPicture> {
  const { sixelArea = room, sixelColors = MAX_SIXEL_COLORS } = features;
  const width = Math.min(room.width, sixelArea.width);
  const height = Math.min(room.height, sixelArea.height);
  // Round down to whole bands, as some terminals let a partial band overwrite the row below.
  const banded = { width, height: Math.max(1, height - (height % BAND_HEIGHT)) };
  const bitmap = await letterboxed(picture.bitmap, banded);
  const under = toRgb(picture.background);
  if (under) flattenAlpha(bitmap.data, under);
  return { show: await toSixel(bitmap, Math.min(sixelColors, MAX_SIXEL_COLORS)) };
}

/** Encodes a picture. `id` identifies it to a terminal that stores pictures. */
export async function encodePicture(
  picture: Picture,
  protocol: Protocol,
  features: Features,
  id: number,
): Promise<EncodedPicture> {
  const { bitmap, rect } = picture;
  const cell = cellSizeOf(features) ?? DEFAULT_CELL_SIZE;
  const room = { width: rect.width * cell.width, height: rect.height * cell.height };
  if (protocol === 'sixel') return encodeSixel(picture, room, features);

  // Kitty and iTerm2 scale a picture up themselves, so extra pixels would be wasted.
  const ownScale = Math.max(bitmap.width / room.width, bitmap.height / room.height);
  const maxScale = Math.min(1, Math.sqrt(MAX_PIXELS / (room.width * room.height)));
  const sent = scaleSize(room, Math.min(maxScale, Math.max(ownScale, 0.25)));
  if (protocol === 'iterm') return encodeIterm(bitmap, rect, sent);
  const store = seq.storeKittyImage(id, await toPng(bitmap, sent));
  return {
    show: seq.showKittyImage(id, rect),
    stored: { store, hide: seq.hideKittyImage(id), free: seq.freeKittyImage(id) },
  };
}
