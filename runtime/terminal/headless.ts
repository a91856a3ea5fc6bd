import { CellBuffer } from '../screen/buffer.ts';
import type { Size } from '../screen/rect.ts';
import { assumeFeatures } from './queries/features.ts';
import type { Terminal, TerminalEvent } from './terminal.ts';

export interface HeadlessTerminal extends Terminal {
  /** The last frame. */
  readonly picture: CellBuffer;
  send(event: TerminalEvent): void;
  resize(size: Size): void;
}

/** A terminal that only keeps what it is shown, for tests. */
export function headlessTerminal(initial: Size): HeadlessTerminal {
  let size = initial;
  let picture = new CellBuffer(size.width, size.height);
  let send = (_: TerminalEvent): void => {};
  const nothing = (): void => {};
  return {
    get size() {
      return size;
    },
    get picture() {
      return picture;
    },
    depth: 'truecolor',
    features: assumeFeatures({}),
    scheme: undefined,
    busy: false,
    listen(listener) {
      send = listener;
    },
    draw(frame) {
      picture = frame;
    },
    send: (event) => send(event),
    resize(next) {
      size = next;
      send({ type: 'resize' });
    },
    handOver: () => Promise.reject(new Error('there is no terminal to hand over')),
    copy: nothing,
    notify: nothing,
    bell: nothing,
    setPointer: nothing,
    suspend: nothing,
    close: nothing,
  };
}
