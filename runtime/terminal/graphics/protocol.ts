import type { Size } from '../../screen/rect.ts';
import type { Features } from '../terminal.ts';

export type Protocol = 'kitty' | 'iterm' | 'sixel';

export function cellOf({ cellPixels, impliedCell }: Features): Size | undefined {
  return cellPixels ?? impliedCell;
}

export function protocolOf(features: Features): Protocol | undefined {
  // A multiplexer redraws and moves its panes with no thought for pictures sent past it.
  if (features.multiplexer) return undefined;
  // Where a terminal has both, this is its own, and the better kept.
  if (features.itermImages) return 'iterm';
  if (features.kittyGraphics) return 'kitty';
  // Sixel is not scaled to cells, so without their size it could run over its neighbours.
  return features.sixel && cellOf(features) ? 'sixel' : undefined;
}

/** All that decides how a picture is sent, in a form to compare. */
export function meansOf(features: Features): string {
  const { sixelColors, sixelArea } = features;
  const protocol = protocolOf(features);
  const limits = protocol === 'sixel' && [sixelColors, sixelArea];
  return protocol ? JSON.stringify([protocol, cellOf(features), limits]) : '';
}
