import { StyledText } from '../screen/text.ts';

export type DataRecord = Readonly<Record<string, unknown>>;

export function isRecord(value: unknown): value is DataRecord {
  const isObject = typeof value === 'object' && value !== null;
  return isObject && !Array.isArray(value) && !(value instanceof StyledText);
}

/** An own property of a value, or null. On a list, -1 is the last item. */
export function field(value: unknown, key: string | number): unknown {
  if (Array.isArray(value) || typeof value === 'string') {
    if (key === 'length') return value.length;
    const isIndex = typeof key === 'number' ? Number.isInteger(key) : /^-?\d+$/.test(key);
    return isIndex ? (value.at(Number(key)) ?? null) : null;
  }
  return isRecord(value) && Object.hasOwn(value, key) ? (value[key] ?? null) : null;
}

/** The field called `path` if there is one; else the nested field that `latency.p95` names. */
export function fieldAt(value: unknown, path: string): unknown {
  if (!path.includes('.') || (isRecord(value) && Object.hasOwn(value, path))) {
    return field(value, path);
  }
  return path.split('.').reduce<unknown>(field, value);
}
