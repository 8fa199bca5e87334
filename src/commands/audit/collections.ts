/** An object with one entry for each key. */
export function tabulate<Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;
}

/** A map that makes an entry when it is first asked for. */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  constructor(private readonly make: () => Value) {
    super();
  }

  at(key: Key): Value {
    const value = this.get(key) ?? this.make();
    this.set(key, value);
    return value;
  }
}

export function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

/** Remembers the answer for each object, as long as that object lives. */
export function oncePer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
