// The package's JavaScript. scripts/build.js runs this, then adds the types and the styles.
import { readdirSync } from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import { defineConfig } from 'vite'
import { developmentOnly } from './scripts/developmentOnly.ts'

const src = resolve(import.meta.dirname, 'src')

const modulesIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => resolve(folder, file))

// A file for each module: the entries share them, and a bundler can drop those that an app does not use.
const modules = {
  preserveModules: true,
  preserveModulesRoot: src,
  entryFileNames: '[name].js',
}

export default defineConfig({
  plugins: [developmentOnly],
  // Whatever NODE_ENV is while the package is built.
  oxc: { jsx: { runtime: 'automatic', development: false } },
  build: {
    target: 'es2022',
    minify: false,
    reportCompressedSize: false,
    lib: {
      entry: [src, resolve(src, 'locales')].flatMap(modulesIn),
    },
    rolldownOptions: {
      external: (id) => !id.startsWith('.') && !isAbsolute(id),
      checks: {
        // An entry keeps its 'use client', as the package's tests confirm.
        moduleLevelDirective: false,
        // The rest of the build is so quick that any plugin takes most of its time.
        pluginTimings: false,
      },
      output: [
        { ...modules, format: 'es', dir: 'dist/esm' },
        { ...modules, format: 'cjs', dir: 'dist/cjs', exports: 'named' },
      ],
    },
  },
})
