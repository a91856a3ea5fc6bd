import type { Size } from '../screen/rect.ts';

/** Past any real screen. A size is the far end's word, and each cell costs memory. */
const LARGEST: Size = { width: 2000, height: 1000 };

/** The terminal's size: as it `reported` that itself, or else as the kernel has it. */
export function terminalSize(reported: Size | undefined): Size {
  const { width, height } = reported ?? {
    // A serial line, or a container that has just started, reports no size.
    width: process.stdout.columns || 80,
    height: process.stdout.rows || 24,
  };
  return { width: Math.min(width, LARGEST.width), height: Math.min(height, LARGEST.height) };
}

/** A job that is stopped or in the background is not told of a resize. This makes Node look. */
export function rereadSize(): void {
  process.kill(process.pid, 'SIGWINCH');
}
