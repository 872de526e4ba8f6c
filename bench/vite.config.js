import { defineConfig } from 'vite'
import { sourceAliases } from '../scripts/sourceAliases.ts'

export default defineConfig({
  logLevel: 'error',
  resolve: {
    alias: sourceAliases,
    // The library's source would otherwise find the copies in the root's node_modules.
    dedupe: ['react', 'react-dom', 'react-redux', '@reduxjs/toolkit'],
  },
  oxc: { jsx: { runtime: 'automatic', development: false } },
  build: { emptyOutDir: true, reportCompressedSize: false, modulePreload: false },
})
