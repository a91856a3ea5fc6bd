import type { MapTree } from '../tree.ts';

/** Sampler's lists of components, in the order that it draws them. */
export const COMPONENT_LISTS = [
  'runcharts',
  'sparklines',
  'barcharts',
  'gauges',
  'asciiboxes',
  'textboxes',
] as const;
export type ComponentList = (typeof COMPONENT_LISTS)[number];

export function isSampler({ entries }: MapTree): boolean {
  return (
    COMPONENT_LISTS.some((key) => entries.has(key)) &&
    !entries.has('layout') &&
    !entries.has('pages')
  );
}
