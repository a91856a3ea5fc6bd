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

/** Creates an in-memory terminal that keeps the last frame, for tests. */
export function headlessTerminal(initial: Size): HeadlessTerminal {
  let size = initial;
  let picture = new CellBuffer(size.width, size.height);
  let send = (_: TerminalEvent): void => {};
  const noop = (): void => {};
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
    copy: noop,
    notify: noop,
    bell: noop,
    setPointer: noop,
    suspend: noop,
    close: noop,
  };
}
