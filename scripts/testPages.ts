import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, resolve } from 'node:path'
import { promisify } from 'node:util'
import { normalizePath, type Connect, type Plugin } from 'vite'

const folder = resolve(import.meta.dirname, '../tests/browser/pages')

/** The file behind a URL, if there is one: the demo may keep modules of its own under /pages. */
function fileAt(url: string): string | undefined {
  const name = /^\/pages\/([\w-][\w.-]*)(?:\?|$)/.exec(url)?.[1]
  const file = name && resolve(folder, name)
  return file && existsSync(file) ? normalizePath(file) : undefined
}

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }

/** In a process of its own, since this one's `NODE_ENV` would make it a development build. */
function buildPages(outDir: string): Promise<unknown> {
  const vite = resolve(import.meta.dirname, '../node_modules/vite/bin/vite.js')
  const config = resolve(folder, '../config/production.config.ts')
  return promisify(execFile)(process.execPath, [vite, 'build', '--config', config, '--outDir', outDir], {
    env: { ...process.env, NODE_ENV: 'production' },
  })
}

/** Serves a production build of the pages, which it makes at the first request. */
function serveBuild(outDir: string): Connect.NextHandleFunction {
  let built: Promise<unknown> | undefined
  return ({ url = '' }, response, next) => {
    const name = /^\/((?:pages|assets)\/[\w-][\w.-]*)$/.exec(url)?.[1]
    const type = name && TYPES[extname(name)]
    if (!type) return next()
    built ??= buildPages(outDir)
    built
      .then(() => readFile(resolve(outDir, name)))
      .then((body) => response.setHeader('content-type', type).end(body), next)
  }
}

/** Serves tests/browser/pages, which is outside the demo's root, at /pages, and its build under /production. */
export const testPages = (): Plugin => ({
  name: 'test-pages',
  enforce: 'pre',
  resolveId(id) {
    const file = fileAt(id)
    return file && !file.endsWith('.html') ? file + id.replace(/^[^?]*/, '') : undefined
  },
  configureServer(server) {
    server.middlewares.use('/production', serveBuild(resolve(server.config.cacheDir, 'production')))
    server.middlewares.use(({ url = '' }, response, next) => {
      const file = fileAt(url)
      if (!file?.endsWith('.html')) return next()
      readFile(file, 'utf8')
        .then((html) => server.transformIndexHtml(url.replace(/\?.*/, ''), html))
        .then((html) => response.setHeader('content-type', 'text/html; charset=utf-8').end(html), next)
    })
  },
})
