import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { type Bitmap, blankBitmap, fit, flatten, scaledRows } from '../../screen/bitmap.ts';
import type { Picture } from '../../screen/buffer.ts';
import { toRgb } from '../../screen/color.ts';
import type { Size } from '../../screen/rect.ts';
import * as send from '../sequences.ts';
import type { Features } from '../terminal.ts';
import { paced } from './pace.ts';
import { cellOf, type Protocol } from './protocol.ts';
import { BAND, toSixel } from './sixel.ts';

/** Serves where the terminal scales a picture to its cells, and has not told their size. */
const USUAL_CELL: Size = { width: 10, height: 20 };
const MOST_PIXELS = 2_500_000;
/** iTerm2 drops a sequence of more than a mebibyte. */
const LONGEST_ITERM_SEQUENCE = 1_000_000;
const MOST_SIXEL_COLORS = 256;

/** A picture in a terminal's own terms. */
export interface Encoded {
  /** Shows it at the cursor. */
  readonly show: string;
  /** For a terminal that keeps pictures apart from its text. */
  readonly stored?: { readonly store: string; readonly hide: string; readonly free: string };
}

/** The bitmap in the middle of a clear one, as large as fits. */
async function letterboxed(bitmap: Bitmap, room: Size): Promise<Bitmap> {
  const size = fit(bitmap, room);
  const left = Math.floor((room.width - size.width) / 2);
  const top = Math.floor((room.height - size.height) / 2);
  const result = blankBitmap(room);
  const rowAt = scaledRows(bitmap, size);
  await paced(size.height, (y) => result.data.set(rowAt(y), ((top + y) * room.width + left) * 4));
  return result;
}

function times({ width, height }: Size, scale: number): Size {
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

async function toPng(bitmap: Bitmap, room: Size): Promise<Buffer> {
  const { PNG } = (await import('pngjs')).default;
  // One filter, as trying all five on each row would block for long.
  const png = new PNG({ ...room, filterType: 2 });
  png.data.set((await letterboxed(bitmap, room)).data);
  return buffer(png.pack().pipe(new PassThrough()));
}

async function forIterm(bitmap: Bitmap, cells: Size, room: Size): Promise<Encoded> {
  const show = send.itermImage(await toPng(bitmap, room), cells);
  if (show.length <= LONGEST_ITERM_SEQUENCE) return { show };
  const scale = 0.9 * Math.sqrt(LONGEST_ITERM_SEQUENCE / show.length);
  return forIterm(bitmap, cells, times(room, scale));
}

async function forSixel(picture: Picture, room: Size, features: Features): Promise<Encoded> {
  const { sixelArea = room, sixelColors = MOST_SIXEL_COLORS } = features;
  const width = Math.min(room.width, sixelArea.width);
  const height = Math.min(room.height, sixelArea.height);
  // Whole bands, as some terminals would let part of one spoil the row below.
  const banded = { width, height: Math.max(1, height - (height % BAND)) };
  const bitmap = await letterboxed(picture.bitmap, banded);
  const under = toRgb(picture.background);
  if (under) flatten(bitmap.data, under);
  return { show: await toSixel(bitmap, Math.min(sixelColors, MOST_SIXEL_COLORS)) };
}

/** `id` is the terminal's name for it, if it stores pictures. */
export async function encode(
  picture: Picture,
  protocol: Protocol,
  features: Features,
  id: number,
): Promise<Encoded> {
  const { bitmap, rect } = picture;
  const cell = cellOf(features) ?? USUAL_CELL;
  const room = { width: rect.width * cell.width, height: rect.height * cell.height };
  if (protocol === 'sixel') return forSixel(picture, room, features);

  // These terminals enlarge it themselves, so there is no use in sending more pixels than it has.
  const ownScale = Math.max(bitmap.width / room.width, bitmap.height / room.height);
  const mostScale = Math.min(1, Math.sqrt(MOST_PIXELS / (room.width * room.height)));
  const sent = times(room, Math.min(mostScale, Math.max(ownScale, 0.25)));
  if (protocol === 'iterm') return forIterm(bitmap, rect, sent);
  const store = send.storeKittyImage(id, await toPng(bitmap, sent));
  return {
    show: send.showKittyImage(id, rect),
    stored: { store, hide: send.hideKittyImage(id), free: send.freeKittyImage(id) },
  };
}
