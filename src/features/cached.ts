/** What a `Map` or a `WeakMap` holds for a key. It is made and kept at the first call. */
export function cached<Key, Held>(
  cache: { get(key: Key): Held | undefined; set(key: Key, held: Held): unknown },
  key: Key,
  make: () => NoInfer<Held>,
): Held {
  let held = cache.get(key)
  if (held === undefined) cache.set(key, (held = make()))
  return held
}
