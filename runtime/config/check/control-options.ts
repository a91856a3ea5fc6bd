/** Reports `restart`, `stop-timeout` and `watch` where they could not work. */
import { hasBinding } from '../../expressions/template.ts';
import type { Problems } from '../problem.ts';
import { child, isTrue, itemsOf, type MapTree, textOf } from '../tree.ts';

export function checkControlOptions(tree: MapTree, kind: string, problems: Problems): void {
  const stream = child(tree, 'stream');
  const mayStream = isTrue(stream) || hasBinding(textOf(stream));
  for (const key of kind === 'command' && !mayStream ? ['restart', 'stop-timeout'] : []) {
    const place = tree.entries.get(key)?.key;
    if (place) problems.error(place, `${key} has an effect only with stream: true`);
  }
  const watch = tree.entries.get('watch');
  if (!watch) return;
  if (isTrue(stream) || isTrue(child(tree, 'follow')) || ['stdin', 'websocket'].includes(kind))
    problems.error(watch.key, 'watch has an effect only on a polled source, and this is a stream');
  for (const glob of itemsOf(watch.value)) {
    if (/^!(?!\()/.test(textOf(glob) ?? ''))
      problems.error(
        glob.place,
        'a glob cannot start with "!": to skip a name, write src/!(name)/**',
      );
  }
}
