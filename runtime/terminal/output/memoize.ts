const MAX_ENTRIES = 4096;

/**
 * Memoises a function of a number. The cache is emptied when full, as data may bring any colour.
 */
export function memoize<Value>(compute: (key: number) => Value): (key: number) => Value {
  const cache = new Map<number, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) {
      if (cache.size >= MAX_ENTRIES) cache.clear();
      value = compute(key);
      cache.set(key, value);
    }
    return value;
  };
}
