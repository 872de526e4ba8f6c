// Vite's aliases do not reach installed libraries, which Node loads. This gives them the same React.
import Module, { register } from 'node:module'
import { isMainThread } from 'node:worker_threads'

const isReact = (name) => /^react(-dom)?(\/|$)/.test(name)

/** Node's hook for `import`. It runs on a thread of its own. */
export const resolve = (name, context, next) =>
  next(name, isReact(name) ? { ...context, parentURL: import.meta.url } : context)

if (isMainThread) {
  register(import.meta.url)
  // Node 20 has no public hook for `require`.
  const resolveFilename = Module._resolveFilename
  Module._resolveFilename = (name, parent, isMain, options) =>
    resolveFilename.call(
      Module,
      name,
      parent,
      isMain,
      isReact(name) ? { paths: [import.meta.dirname] } : options,
    )
}
