import { defineConfig } from 'vite'
import { developmentOnly } from '../scripts/developmentOnly.ts'
import { sourceAliases } from '../scripts/sourceAliases.ts'

export default defineConfig({
  logLevel: 'error',
  // The pages are built from the source, and must hold no more than the package does.
  plugins: [developmentOnly],
  resolve: {
    alias: sourceAliases,
    // The library's source would otherwise find the copies in the root's node_modules.
    dedupe: ['react', 'react-dom', 'react-redux', '@reduxjs/toolkit'],
  },
  oxc: { jsx: { runtime: 'automatic', development: false } },
  build: { emptyOutDir: true, reportCompressedSize: false, modulePreload: false },
})
