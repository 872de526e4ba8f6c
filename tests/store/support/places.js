import { inStorage, inUrl } from 'redux-cascade'
import { addressCascade } from './sources'
import { hostStore, started } from './stores'

/** A `localStorage` in memory. `slow` makes it answer with promises, as AsyncStorage does. */
export function memoryStorage(entries = {}, { slow } = {}) {
  const answer = (task) => (slow ? Promise.resolve().then(task) : task())
  return {
    entries,
    getItem: (key) => answer(() => entries[key] ?? null),
    setItem: (key, text) => answer(() => void (entries[key] = text)),
    removeItem: (key) => answer(() => void delete entries[key]),
  }
}

/** A router in memory. With `slow`, a write takes effect only at `step()`. */
export function memoryRouter(search = '', { slow } = {}) {
  const listeners = new Set()
  const waiting = []
  const router = {
    entries: [search],
    read: () => router.entries.at(-1),
    write(next, { replace }) {
      waiting.push(() => router.entries.splice(replace ? -1 : Infinity, 1, next))
      if (!slow) router.step()
    },
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    step() {
      waiting.shift()()
      listeners.forEach((listener) => listener())
    },
    back() {
      waiting.push(() => router.entries.pop())
      router.step()
    },
    listeners,
  }
  return router
}

/** The saved address, as a query string. */
export const LINK = 'country=ch&region=zh&city=2'

/** A started address form that is kept in a URL and in a storage. */
export async function kept(store = hostStore(), keys) {
  const [router, storage] = [memoryRouter(), memoryStorage()]
  const { address } = addressCascade({
    persist: [inUrl({ adapter: router }), inStorage({ storage })],
    ...keys,
  })
  const form = await started(address, undefined, store)
  return { address, form, router, storage }
}

/** A started address form that is kept in a URL. */
export const linked = (adapter, values, keys) =>
  started(addressCascade({ persist: inUrl({ adapter }), ...keys }).address, values)
