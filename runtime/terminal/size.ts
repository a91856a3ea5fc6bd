import type { Size } from '../screen/rect.ts';

/** Larger than any real screen. A reported size cannot be trusted, and each cell costs memory. */
const MAX_SIZE: Size = { width: 2000, height: 1000 };

/** Returns the size that the terminal `reported` in band, or else the kernel's. */
export function terminalSize(reported: Size | undefined): Size {
  const { width, height } = reported ?? {
    // A serial line, or a container that has just started, reports no size.
    width: process.stdout.columns || 80,
    height: process.stdout.rows || 24,
  };
  return { width: Math.min(width, MAX_SIZE.width), height: Math.min(height, MAX_SIZE.height) };
}

/** Makes Node read the size again, as a stopped or background job gets no SIGWINCH. */
export function rereadSize(): void {
  process.kill(process.pid, 'SIGWINCH');
}
