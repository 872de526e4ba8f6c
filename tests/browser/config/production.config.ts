// Builds the scenes as an app is built for its users. scripts/testPages.ts runs this, and serves the result.
import react from '@vitejs/plugin-react'
import { resolve } from 'node:path'
import { defineConfig } from 'vite'
import { sourceAliases } from '../../../scripts/sourceAliases.ts'

const root = resolve(import.meta.dirname, '..')

export default defineConfig({
  root,
  base: '/production/',
  resolve: { alias: sourceAliases },
  plugins: [react()],
  build: { emptyOutDir: true, rolldownOptions: { input: resolve(root, 'pages/scenes.html') } },
})
