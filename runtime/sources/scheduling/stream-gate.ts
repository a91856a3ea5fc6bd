import type { Emit, Streamer } from '../source-kind.ts';

/** Holds a stream back by back-pressure, so that it later goes on from the same place. */
export class StreamGate {
  private opened?: Promise<void>;
  private open?: () => void;

  setClosed(isClosed: boolean): void {
    if (isClosed) {
      this.opened ??= new Promise((resolve) => {
        this.open = resolve;
      });
    } else {
      this.open?.();
      this.opened = undefined;
    }
  }

  wrap(streamer: Streamer): Streamer {
    const gated =
      (emit: Emit): Emit =>
      (piece) =>
        this.opened ? this.opened.then(() => emit(piece)) : emit(piece);
    return { stream: (signal, emit) => streamer.stream(signal, gated(emit)) };
  }
}
