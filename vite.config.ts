// The demo. The package is built by vite.lib.config.ts.
import react from '@vitejs/plugin-react'
import { resolve } from 'node:path'
import { defineConfig } from 'vite'
import { sourceAliases } from './scripts/sourceAliases.ts'
import { testPages } from './scripts/testPages.ts'
import { createRouter } from './src/app/server/createRouter.ts'

const port = Number(process.env.PORT || 5173)
const underTest = Boolean(process.env.BROWSER_TESTS)

export default defineConfig({
  root: resolve(import.meta.dirname, 'src/app'),
  // Servers that share a cache invalidate each other's dependencies.
  cacheDir: resolve(import.meta.dirname, `node_modules/.vite/demo-${port}`),
  resolve: { alias: [...sourceAliases, { find: /^react-native$/, replacement: 'react-native-web' }] },
  plugins: [
    react(),
    testPages(),
    { name: 'data-server', configureServer: (server) => void server.middlewares.use(createRouter()) },
  ],
  optimizeDeps: {
    // A dependency that is discovered late reloads the page, so find them all before the first test.
    entries: ['**/*.html', '../../tests/browser/pages/*.jsx'],
    force: underTest,
  },
  server: {
    host: 'localhost',
    port,
    strictPort: Boolean(process.env.PORT),
    ...(underTest && { hmr: false, watch: null }),
  },
})
