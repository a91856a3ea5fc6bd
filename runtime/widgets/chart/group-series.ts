/** The colours and names of the series that come from groups of rows. */
import { type Color, mix } from '../../screen/color.ts';
import type { Theme } from '../../theme/theme.ts';

const MAX_REMEMBERED = 1000;

/** Each group's index among the theme's colours, in order of when it was last seen. */
export type ColorSlots = Map<string, number>;

/**
 * Gives each name a slot that no other present one has, and none that is `reserved`. A name keeps
 * its slot, and gets it back after an absence unless another has needed it.
 */
export function assignSlots(
  slots: ColorSlots,
  names: readonly string[],
  reserved: readonly number[],
  colorCount: number,
): void {
  const taken = new Set(reserved);
  const present = new Set(names);
  for (const [name, slot] of [...slots].reverse()) {
    if (!present.has(name)) continue;
    slots.delete(name);
    if (taken.has(slot)) continue;
    taken.add(slot);
    slots.set(name, slot);
  }
  for (const name of names.filter((each) => !slots.has(each))) {
    const remembered = new Set(slots.values());
    const free = Array.from({ length: taken.size + colorCount }, (_, slot) => slot).filter(
      (slot) => !taken.has(slot),
    );
    const slot = free.find((each) => each < colorCount && !remembered.has(each)) ?? free[0] ?? 0;
    taken.add(slot);
    slots.set(name, slot);
  }
  for (const name of slots.keys()) {
    if (slots.size > MAX_REMEMBERED && !present.has(name)) slots.delete(name);
  }
}

/** Once the theme's colours run out, they come round again nearer the text's, then the background's. */
export function slotColor(slot: number, theme: Theme): Color {
  const color = theme.series(slot);
  const round = Math.floor(slot / Math.max(1, theme.spec.series.length)) % 3;
  if (round === 0) return color;
  const { foreground, background } = theme.colors;
  return mix(color, round === 1 ? foreground : background, 0.45) ?? color;
}

/** The file name that ends every one of several paths, such as `/metrics.csv`, or else nothing. */
export function sharedFileName(names: readonly string[]): string {
  const [ending = ''] = /(?<=.)\/[^/]+\.\w+$/.exec(names[0] ?? '') ?? [];
  const isShared = names.every((name) => name.endsWith(ending) && name !== ending);
  return names.length > 1 && isShared ? ending : '';
}
