const MOST_KEPT = 4096;

/** Caches a function of a number. It starts afresh when full, as data may bring any colour. */
export function remembered<Value>(compute: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= MOST_KEPT) known.clear();
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}
