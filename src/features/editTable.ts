/** The entries of the latest copy of each table. Reading them from the table itself would double the cost of a copy. */
const entriesOf = new WeakMap<object, Map<string, unknown>>()

/** Edits a table of the state, which it copies at the first write: a thousand keys in a fifth of the time of a spread. */
export function editTable<T>(original: Readonly<Record<string, T>>) {
  let entries: Map<string, T> | undefined

  function startCopy(): Map<string, T> {
    const known = (entriesOf.get(original) ?? new Map(Object.entries(original))) as Map<string, T>
    // Without a prototype it is a hash table from the start, and takes no new hidden class for each key.
    const copy = Object.create(null)
    for (const [key, entry] of known) copy[key] = entry
    entriesOf.delete(original)
    entriesOf.set((editor.now = Object.setPrototypeOf(copy, Object.prototype)), known)
    return known
  }

  const editor = {
    now: original as Record<string, T>,
    /** The keys that have been written. */
    changed: [] as string[],
    /** `undefined` removes the entry. */
    set(key: string, entry: T | undefined): void {
      entries ??= startCopy()
      editor.changed.push(key)
      if (entry === undefined) {
        delete editor.now[key]
        entries.delete(key)
      } else {
        editor.now[key] = entry
        entries.set(key, entry)
      }
    },
  }
  return editor
}
