/** `npm run soak` runs the scenarios at full size, and only then judges time and memory. */
export const isFull = process.env.SOAK === 'full';

/** Picks the value for `npm run soak:quick` or for `npm run soak`. */
export const sized = <Size>(quick: Size, full: Size): Size => (isFull ? full : quick);

export const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Prints what a full run measured. */
export function printFigures(figures: string): void {
  if (isFull) process.stdout.write(`     ${figures}\n`);
}
