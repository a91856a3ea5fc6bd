import { createHash } from 'node:crypto';
import { unescape as unescapeUrl } from 'node:querystring';
import type * as schema from '../../schema/widgets/image.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { MAX_IMAGE_BYTES, readHeader } from '../formats/image/header.ts';
import { type Bitmap, fitSize } from '../screen/bitmap.ts';
import { isEmpty, type Size } from '../screen/rect.ts';
import { type Tile, toTiles } from './image/tiles.ts';
import { NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import type { Awaited, Context, Files, Widget } from './widget.ts';

type Options = Resolved<typeof schema.image>;

interface State {
  readonly tiles: Memo<Tile[]>;
  /** The last file decoded, by the SHA-256 of its bytes. */
  cache?: { readonly digest: string; readonly bitmap: Bitmap };
}

async function readBytes(location: string, files: Files): Promise<Uint8Array> {
  if (!location.startsWith('data:')) return files.read(location, MAX_IMAGE_BYTES);
  const [start] = /^data:[^,]*;base64,/i.exec(location) ?? [];
  if (!start) throw new DataError('a data: URL must start like "data:image/png;base64,"');
  const bytes = Buffer.from(unescapeUrl(location.slice(start.length)), 'base64');
  if (bytes.length <= MAX_IMAGE_BYTES) return bytes;
  throw new DataError(`the image is over the limit of ${MAX_IMAGE_BYTES / 2 ** 20} MB`);
}

function load(context: Context<Options, State>): Awaited<Bitmap> | undefined {
  const { options, state, files, refreshes } = context;
  const { data } = options;
  if (!data) return undefined;
  return context.awaited('image', [data, refreshes], async () => {
    const bytes = await readBytes(data, files);
    readHeader(bytes);
    // An unchanged file keeps its bitmap, and so is not sent to the terminal again.
    const digest = createHash('sha256').update(bytes).digest('hex');
    if (state.cache?.digest !== digest) {
      state.cache = { digest, bitmap: await files.decodeImage(bytes) };
    }
    return state.cache.bitmap;
  });
}

/** A cell is about twice as high as it is wide. */
function sizeInCells({ width, height }: Bitmap, room: Size): Size {
  return fitSize({ width, height: height / 2 }, room);
}

export const image: Widget<Options, State> = {
  state: () => ({ tiles: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    const loaded = load(context);
    if (loaded?.error !== undefined) throw new DataError(loaded.error);
    const bitmap = loaded?.value;
    if (!bitmap) return drawEmpty(area, theme, loaded && 'Loading…');
    if (isEmpty(area)) return;

    const size = sizeInCells(bitmap, area);
    const { width, height } = size;
    const target = area.sub({
      x: (area.width - width) / 2,
      y: (area.height - height) / 2,
      ...size,
    });
    const across = options.marker === 'quadrant' ? 2 : 1;
    const tiles = state.tiles.get([bitmap, width, height, across, area.background], () =>
      toTiles(bitmap, size, across, area.background),
    );
    for (const [index, { codePoint, style }] of tiles.entries()) {
      target.put(index % width, index / width, codePoint, style);
    }
    if (options.graphics) target.picture(bitmap);
  },

  measure(context) {
    const bitmap = load(context)?.value;
    return bitmap ? sizeInCells(bitmap, context.size) : { height: 1 };
  },

  describe(context) {
    const loaded = load(context);
    const bitmap = loaded?.value;
    return {
      value: bitmap ? `${bitmap.width} by ${bitmap.height} pixels` : loaded ? 'loading' : NO_DATA,
    };
  },
};
