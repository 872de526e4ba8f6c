// Prints the browser's globals that are read while the core is imported. RTK's own reads come before the traps.
import '@reduxjs/toolkit'
import '@reduxjs/toolkit/query'

const touched = []
for (const name of [
  'window',
  'document',
  'navigator',
  'location',
  'history',
  'localStorage',
  'sessionStorage',
])
  Object.defineProperty(globalThis, name, { get: () => void touched.push(name) })

await import('redux-cascade')
console.log(JSON.stringify(touched))
