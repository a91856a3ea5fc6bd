/** `npm run soak` runs these scenarios at full size. Only then are time and memory judged. */
export const isFull = process.env.SOAK === 'full';

export const sized = <Size>(quick: Size, full: Size): Size => (isFull ? full : quick);

export const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Prints what a full run measured. */
export function note(figures: string): void {
  if (isFull) process.stdout.write(`     ${figures}\n`);
}
