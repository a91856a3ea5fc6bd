/** Computes the text edits that save a node's grid position to its file. */
import type { Rect } from '../screen/rect.ts';
import type { Edit } from './apply-edits.ts';
import type { Place } from './problem.ts';
import { child, itemsOf, type MapTree, type Tree, textOf } from './tree.ts';

function isWithin(inner: Place, outer: Place): boolean {
  return inner.file.name === outer.file.name && inner.start > outer.start && inner.end <= outer.end;
}

/**
 * An edit that adds a key to a map: first in a flow map; in a block map, after the first entry if
 * that is one line.
 */
function insertion({ place }: MapTree, key: string, value: string): Edit {
  const { file, start } = place;
  const at = (offset: number, text: string): Edit => ({
    place: { file, start: offset, end: offset },
    text,
  });
  const [braces] = /^\{\s*/.exec(file.text.slice(start, start + 200)) ?? [];
  if (braces !== undefined) {
    const name = file.text[start + braces.length] === '"' ? `"${key}"` : key;
    return at(
      start + braces.length,
      `${name}: ${value},${braces.includes('\n') ? braces.slice(1) : ' '}`,
    );
  }
  const indent = ' '.repeat(start - file.text.lastIndexOf('\n', start - 1) - 1);
  const lineEnd = file.text.indexOf('\n', start);
  const isOneLine =
    lineEnd >= 0 &&
    new RegExp(`^\\n${indent}[\\w<]`).test(file.text.slice(lineEnd, lineEnd + indent.length + 2));
  return isOneLine
    ? at(lineEnd, `\n${indent}${key}: ${value}`)
    : at(start, `${key}: ${value}\n${indent}`);
}

/**
 * The node's `at`, if it is written in the node itself and not by a template, an anchor or
 * automatic placement.
 */
function ownPosition(node: MapTree): Tree | undefined {
  const at = child(node, 'at');
  return at && isWithin(at.place, node.place) ? at : undefined;
}

/** The places of the four numbers of a node's position, if they are written in the node itself. */
export function ownNumbers(node: MapTree): Place[] | undefined {
  const written = itemsOf(ownPosition(node));
  const areOwn = written.every(
    (item) => /^\d+$/.test(textOf(item) ?? '') && isWithin(item.place, node.place),
  );
  return areOwn && written.length === 4 ? written.map(({ place }) => place) : undefined;
}

/** The smallest edits to a node's text that move it to these grid cells. */
export function positionEdits(
  node: MapTree,
  { x, y, width, height }: Rect,
  isSampler: boolean,
): Edit[] {
  const numbers = [x, y, width, height];
  const places = ownNumbers(node);
  if (places) return places.map((place, index) => ({ place, text: String(numbers[index]) }));
  const text = isSampler ? `[[${x}, ${y}], [${width}, ${height}]]` : `[${numbers.join(', ')}]`;
  const at = ownPosition(node);
  // A shared position is overridden rather than edited, as other nodes may use it.
  if (!at) return [insertion(node, isSampler ? 'position' : 'at', text)];
  const { file, start, end } = at.place;
  const length = file.text.slice(start, end).trimEnd().length;
  // A key with no value ends at its colon.
  const space = length === 0 && file.text[start - 1] === ':' ? ' ' : '';
  return [{ place: { file, start, end: start + length }, text: space + text }];
}
