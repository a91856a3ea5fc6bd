import type { Size } from '../../screen/rect.ts';
import type { Features } from '../terminal.ts';

export type Protocol = 'kitty' | 'iterm' | 'sixel';

export function cellSizeOf({ cellPixels, impliedCell }: Features): Size | undefined {
  return cellPixels ?? impliedCell;
}

export function chooseProtocol(features: Features): Protocol | undefined {
  // A multiplexer redraws and moves its panes without regard for pictures passed through it.
  if (features.multiplexer) return undefined;
  // A terminal that also has kitty graphics supports this, its native protocol, better.
  if (features.itermImages) return 'iterm';
  if (features.kittyGraphics) return 'kitty';
  // Sixel is not scaled to cells, so without their size it could run over its neighbours.
  return features.sixel && cellSizeOf(features) ? 'sixel' : undefined;
}

/** Returns a string that changes whenever pictures would have to be encoded differently. */
export function encodingKey(features: Features): string {
  const { sixelColors, sixelArea } = features;
  const protocol = chooseProtocol(features);
  const limits = protocol === 'sixel' && [sixelColors, sixelArea];
  return protocol ? JSON.stringify([protocol, cellSizeOf(features), limits]) : '';
}
