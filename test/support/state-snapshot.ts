import { Memo } from '../../runtime/widgets/parts/memo.ts';

/** A deep copy of a widget's state, to compare. It leaves out `Memo`s and fields named `cache`. */
export function snapshotState(value, copies = new Map()) {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Memo) return 'a Memo';
  if (ArrayBuffer.isView(value)) return structuredClone(value);
  if (copies.has(value)) return copies.get(value);
  const copy = {};
  copies.set(value, copy);
  const fields = Object.entries(value instanceof Map || value instanceof Set ? [...value] : value);
  for (const [key, field] of fields) {
    // The dot keeps a key such as `__proto__` an ordinary one.
    if (key !== 'cache') copy[`.${key}`] = snapshotState(field, copies);
  }
  return copy;
}
