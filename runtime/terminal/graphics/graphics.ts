import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { CellBuffer, Picture } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import type { Features } from '../terminal.ts';
import { type Encoded, encode } from './encode.ts';
import { blankOut, spoil } from './mask.ts';
import { meansOf, type Protocol, protocolOf } from './protocol.ts';

/** Pictures off the screen that are kept ready, for when a dialog closes or a page comes back. */
const MOST_SPARE = 4;

/** A bitmap, made ready for one size. */
interface Print {
  readonly picture: Picture;
  readonly means: string;
  encoded?: Encoded;
  isStored: boolean;
}

interface Placed {
  readonly print: Print;
  readonly encoded: Encoded;
  readonly picture: Picture;
}

/** What to send before a frame's cells, and what after them, each at a place. */
export interface Changes {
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

/** Keeps the pictures that a terminal shows the same as those of the frame. */
export class Graphics {
  /** The most lately used come last. */
  private prints: Print[] = [];
  private placed: readonly Placed[] = [];
  private isEncoding = false;
  /** Below a prompt, other programs' pictures are on the same screen, under ids of their own. */
  private nextId = randomInt(2 ** 20, 2 ** 30);

  constructor(
    private readonly features: () => Features,
    private readonly onReady: () => void,
  ) {}

  /** What to send before the screen is cleared or given back, to leave nothing of ours in it. */
  release(): string {
    this.placed = [];
    return this.prints.map((print) => this.free(print)).join('');
  }

  /** Runs `paintCells` on the frame as it should be beneath its pictures. */
  draw(frame: CellBuffer, shown: CellBuffer, paintCells: () => void): Changes {
    const wanted = this.choose(frame);
    const gone = this.placed.filter((each) => !wanted.includes(each));
    const fresh = wanted.filter((each) => !this.placed.includes(each));
    this.placed = wanted;

    // A picture that is not stored is part of its cells, and goes when they are written.
    for (const { picture, encoded } of gone) if (!encoded.stored) spoil(shown, picture.rect);
    if (gone.length + fresh.length > 0) frame.damageAll();
    const undoings = wanted.map(({ picture }) => blankOut(frame, picture));
    paintCells();
    for (const undo of undoings) undo();

    const hidings = gone.map(({ encoded }) => encoded.stored?.hide ?? '').join('');
    const after = fresh.map(({ print, encoded: { stored, show }, picture: { rect } }) => {
      const store = stored && !print.isStored ? stored.store : '';
      print.isStored = true;
      return { rect, sequence: store + show };
    });
    return { before: hidings + this.dropSpare(frame.pictures.length), after };
  }

  private choose(frame: CellBuffer): Placed[] {
    const protocol = protocolOf(this.features());
    if (!protocol) return [];
    const chosen: Placed[] = [];
    for (const picture of frame.pictures) {
      const { rect } = picture;
      // All but kitty move the cursor below a picture, which from the last row scrolls the screen.
      const isLast = protocol !== 'kitty' && rect.y + rect.height === frame.height;
      if (isLast && rect.height === 1) continue;
      const safe = isLast ? { ...picture, rect: { ...rect, height: rect.height - 1 } } : picture;
      const print = this.printOf(safe, protocol);
      const there = this.placed.find((each) => isSamePlace(each.picture, picture));
      // While a new picture is made ready the old one stays, so that cells do not flash between.
      const isNew = print?.encoded !== undefined && print !== there?.print;
      const next = isNew && print.encoded ? { print, encoded: print.encoded, picture } : there;
      if (next && !chosen.some((each) => each.print === next.print)) chosen.push(next);
    }
    return chosen;
  }

  private printOf(picture: Picture, protocol: Protocol): Print | undefined {
    const features = this.features();
    const means = meansOf(features);
    const known = this.prints.find(
      (each) => each.means === means && looksSame(each.picture, picture),
    );
    if (known) {
      this.prints = [...this.prints.filter((each) => each !== known), known];
      return known;
    }
    // One at a time, so that the sizes which a window is dragged through are skipped.
    if (this.isEncoding) return undefined;
    this.isEncoding = true;
    const print: Print = { picture, means, isStored: false };
    this.prints.push(print);
    const finish = (encoded?: Encoded): void => {
      print.encoded = encoded;
      this.isEncoding = false;
      this.onReady();
    };
    // One that cannot be encoded stays as cells.
    encode(picture, protocol, features, this.nextId++).then(finish, () => finish());
    return print;
  }

  private dropSpare(inFrame: number): string {
    const spare = this.prints
      .slice(0, -(inFrame + MOST_SPARE))
      .filter((print) => !this.placed.some((each) => each.print === print));
    this.prints = this.prints.filter((print) => !spare.includes(print));
    return spare.map((print) => this.free(print)).join('');
  }

  private free(print: Print): string {
    const sequence = print.isStored ? (print.encoded?.stored?.free ?? '') : '';
    print.isStored = false;
    return sequence;
  }
}
