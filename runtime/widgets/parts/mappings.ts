/** The `mappings` option, which gives a value a text and a style of its own. */
import type { mappings as schema } from '../../../schema/builders.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { isRecord } from '../../formats/record.ts';
import { shortLine, shortText } from '../../formats/short-text.ts';
import type { Line } from '../../screen/line.ts';
import type { Style } from '../../screen/style.ts';
import { StyledText } from '../../screen/text.ts';
import { styled } from './styled-lines.ts';

export type Mappings = Resolved<typeof schema>;

export interface Mapping {
  readonly line?: Line;
  readonly style?: Style;
}

const lookups = new WeakMap<Mappings, ReadonlyMap<string | number, Mapping>>();

function createLookup(mappings: Mappings): ReadonlyMap<string | number, Mapping> {
  const lookup = new Map<string | number, Mapping>();
  for (const [key, entry] of Object.entries(mappings)) {
    const isText = typeof entry === 'string' || entry instanceof StyledText;
    const { text, style } = isText ? { text: entry, style: undefined } : entry;
    const mapping = { line: text === undefined ? undefined : shortLine(text), style };
    lookup.set(key, mapping);
    // The number 1 is found under the key `1.0` too. The text `1` is not: it may be a version.
    if (key.trim() !== '' && Number.isFinite(Number(key))) lookup.set(Number(key), mapping);
  }
  return lookup;
}

/** A value's mapping. That of `null` also takes a gap, and blank text that has none of its own. */
export function findMapping(value: unknown, mappings: Mappings | undefined): Mapping | undefined {
  if (!mappings || Array.isArray(value) || isRecord(value)) return undefined;
  const lookup = lookups.get(mappings) ?? createLookup(mappings);
  lookups.set(mappings, lookup);
  if (value === null || value === undefined || Number.isNaN(value)) return lookup.get('null');
  if (typeof value === 'number') return lookup.get(value);
  const text = shortText(value).trim();
  return lookup.get(text) ?? (text === '' ? lookup.get('null') : undefined);
}

/** A value as its mapping shows it. `line` is how the value is shown otherwise. */
export function mappedLine(line: Line, mapping: Mapping | undefined): Line {
  return mapping ? styled(mapping.line ?? line, mapping.style) : line;
}
