// Prints the browser's globals that the core reads while it is imported.
const names = ['window', 'document', 'navigator', 'location', 'history', 'localStorage', 'sessionStorage']
const touched = []

for (const name of names)
  Object.defineProperty(globalThis, name, {
    get() {
      // Only our own reads count: RTK's `createApi` looks for `navigator` and `document`, and does without.
      const reader = new Error().stack.split('\n')[2]
      if (reader.includes('/node_modules/redux-cascade/')) touched.push(name)
      return undefined
    },
  })

await import('redux-cascade')
console.log(JSON.stringify(touched))
