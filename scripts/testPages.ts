import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'

const folder = resolve(import.meta.dirname, '../tests/browser/pages')

/** The file behind a URL, if there is one: the demo may keep modules of its own under /pages. */
function fileAt(url: string): string | undefined {
  const name = /^\/pages\/([\w-][\w.-]*)(?:\?|$)/.exec(url)?.[1]
  const file = name && resolve(folder, name)
  return file && existsSync(file) ? normalizePath(file) : undefined
}

/** Serves tests/browser/pages, which is outside the demo's root, at /pages. */
export const testPages = (): Plugin => ({
  name: 'test-pages',
  enforce: 'pre',
  resolveId(id) {
    const file = fileAt(id)
    return file && !file.endsWith('.html') ? file + id.replace(/^[^?]*/, '') : undefined
  },
  configureServer(server) {
    server.middlewares.use(({ url = '' }, response, next) => {
      const file = fileAt(url)
      if (!file?.endsWith('.html')) return next()
      readFile(file, 'utf8')
        .then((html) => server.transformIndexHtml(url.replace(/\?.*/, ''), html))
        .then((html) => response.setHeader('content-type', 'text/html; charset=utf-8').end(html), next)
    })
  },
})
