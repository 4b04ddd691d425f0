/** For what is worked out from an object that does not change, and asked for many times. */
export function remembered<Owner extends object, Value, Key = void>(
  find: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const owners = new WeakMap<Owner, Map<Key, Value>>();
  return (owner, key) => {
    const known = owners.get(owner) ?? new Map<Key, Value>();
    if (!known.has(key)) owners.set(owner, known.set(key, find(owner, key)));
    return known.get(key)!;
  };
}
