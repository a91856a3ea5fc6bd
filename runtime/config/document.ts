import { type Problems, type SourceFile, startOf } from './problem.ts';
import { filterKeys, isNull, type MapTree } from './tree.ts';
import { describeTree } from './validate.ts';
import { parseTree } from './yaml-tree.ts';

const EMPTY_FILE_HINTS = {
  dashboard: 'a dashboard needs a layout; "tui init" writes one to start from',
  theme: 'a theme sets colors; "tui export-theme dark" prints one to start from',
};

/**
 * Parses a file to its top-level map, without `x-` keys (for anchors) and `$schema` (for editors).
 */
export function parseDocument(
  file: SourceFile,
  what: keyof typeof EMPTY_FILE_HINTS,
  problems: Problems,
): MapTree | undefined {
  const tree = parseTree(file, problems);
  if (tree?.kind === 'map')
    return filterKeys(tree, (key) => !key.startsWith('x-') && key !== '$schema');
  if (tree && isNull(tree))
    problems.error(startOf(file), `this file is empty: ${EMPTY_FILE_HINTS[what]}`);
  else if (tree) {
    problems.error(
      tree.place,
      `a ${what} is a map of "key: value" lines, not ${describeTree(tree)}`,
    );
  }
  return undefined;
}
