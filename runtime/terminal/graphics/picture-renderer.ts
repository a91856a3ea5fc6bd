import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { CellBuffer, Picture } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import type { Features } from '../terminal.ts';
import { blankCells, invalidateCells } from './covered-cells.ts';
import { type EncodedPicture, encodePicture } from './encode.ts';
import { chooseProtocol, encodingKey, type Protocol } from './protocol.ts';

/** How many off-screen pictures stay cached, for when a dialog closes or a page is shown again. */
const MAX_OFFSCREEN_CACHED = 4;

/** A bitmap encoded for one size and protocol. */
interface CacheEntry {
  readonly picture: Picture;
  readonly key: string;
  encoded?: EncodedPicture;
  isStored: boolean;
}

interface Placement {
  readonly entry: CacheEntry;
  readonly encoded: EncodedPicture;
  readonly picture: Picture;
}

/** Sequences to write before a frame's cells, and after them at given positions. */
export interface GraphicsChanges {
  readonly before: string;
  readonly after: readonly { readonly rect: Rect; readonly sequence: string }[];
}

function looksSame(a: Picture, b: Picture): boolean {
  const isSameSize = a.rect.width === b.rect.width && a.rect.height === b.rect.height;
  return a.bitmap === b.bitmap && a.background === b.background && isSameSize;
}

function isSamePlace(a: Picture, b: Picture): boolean {
  return isDeepStrictEqual(a.rect, b.rect) && a.background === b.background;
}

/** Keeps the pictures on the terminal in step with those in the frame. */
export class PictureRenderer {
  /** Ordered from least to most recently used. */
  private cache: CacheEntry[] = [];
  private placements: readonly Placement[] = [];
  private isEncoding = false;
  /** Random, to avoid the ids of other programs' pictures on the same screen in inline mode. */
  private nextId = randomInt(2 ** 20, 2 ** 30);

  constructor(
    private readonly features: () => Features,
    private readonly onReady: () => void,
  ) {}

  /**
   * Returns the sequence that frees all our pictures, for before the screen is cleared or released.
   */
  release(): string {
    this.placements = [];
    return this.cache.map((entry) => this.free(entry)).join('');
  }

  /**
   * Calls `paintCells` with the cells beneath pictures blanked, and returns the changes to
   * pictures.
   */
  draw(frame: CellBuffer, shown: CellBuffer, paintCells: () => void): GraphicsChanges {
    const wanted = this.choosePlacements(frame);
    const removed = this.placements.filter((each) => !wanted.includes(each));
    const added = wanted.filter((each) => !this.placements.includes(each));
    this.placements = wanted;

    // A picture that is not stored is part of its cells, and is removed by rewriting them.
    for (const { picture, encoded } of removed)
      if (!encoded.stored) invalidateCells(shown, picture.rect);
    if (removed.length + added.length > 0) frame.damageAll();
    const restores = wanted.map(({ picture }) => blankCells(frame, picture));
    paintCells();
    for (const undo of restores) undo();

    const hideSequences = removed.map(({ encoded }) => encoded.stored?.hide ?? '').join('');
    const after = added.map(({ entry, encoded: { stored, show }, picture: { rect } }) => {
      const store = stored && !entry.isStored ? stored.store : '';
      entry.isStored = true;
      return { rect, sequence: store + show };
    });
    return { before: hideSequences + this.evictUnused(frame.pictures.length), after };
  }

  private choosePlacements(frame: CellBuffer): Placement[] {
    const protocol = chooseProtocol(this.features());
    if (!protocol) return [];
    const chosen: Placement[] = [];
    for (const picture of frame.pictures) {
      const { rect } = picture;
      // All but kitty move the cursor below a picture, which from the last row scrolls the screen.
      const isLast = protocol !== 'kitty' && rect.y + rect.height === frame.height;
      if (isLast && rect.height === 1) continue;
      const safe = isLast ? { ...picture, rect: { ...rect, height: rect.height - 1 } } : picture;
      const entry = this.entryFor(safe, protocol);
      const current = this.placements.find((each) => isSamePlace(each.picture, picture));
      // Keep the old picture while the new one is encoded, so that its cells do not flash in
      // between.
      const isNew = entry?.encoded !== undefined && entry !== current?.entry;
      const next = isNew && entry.encoded ? { entry, encoded: entry.encoded, picture } : current;
      if (next && !chosen.some((each) => each.entry === next.entry)) chosen.push(next);
    }
    return chosen;
  }

  private entryFor(picture: Picture, protocol: Protocol): CacheEntry | undefined {
    const features = this.features();
    const key = encodingKey(features);
    const known = this.cache.find((each) => each.key === key && looksSame(each.picture, picture));
    if (known) {
      this.cache = [...this.cache.filter((each) => each !== known), known];
      return known;
    }
    // Encode one picture at a time, which skips the intermediate sizes while a window is resized.
    if (this.isEncoding) return undefined;
    this.isEncoding = true;
    const entry: CacheEntry = { picture, key, isStored: false };
    this.cache.push(entry);
    const finish = (encoded?: EncodedPicture): void => {
      entry.encoded = encoded;
      this.isEncoding = false;
      this.onReady();
    };
    // A picture that cannot be encoded is still drawn as cells.
    encodePicture(picture, protocol, features, this.nextId++).then(finish, () => finish());
    return entry;
  }

  private evictUnused(inFrame: number): string {
    const unused = this.cache
      .slice(0, -(inFrame + MAX_OFFSCREEN_CACHED))
      .filter((entry) => !this.placements.some((each) => each.entry === entry));
    this.cache = this.cache.filter((entry) => !unused.includes(entry));
    return unused.map((entry) => this.free(entry)).join('');
  }

  private free(entry: CacheEntry): string {
    const sequence = entry.isStored ? (entry.encoded?.stored?.free ?? '') : '';
    entry.isStored = false;
    return sequence;
  }
}
