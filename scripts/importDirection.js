import { dirname, relative, resolve, sep } from 'node:path'

const src = resolve(import.meta.dirname, '../src')

const react = /^(react|react-redux|@reduxjs\/toolkit\/(query\/)?react)(\/|$)/
const dom = /^react-dom(\/|$)/
const native = /^react-native(\/|$)/
const self = /^redux-cascade(\/|$)/

const core = { never: [react, dom, native, self] }
const webLayer = { uses: ['web', 'components', 'features'], never: [native, self] }

/**
 * For each folder or entry in src: the layers that it may import from, and the packages that it may not.
 * `web` and `native` are also the folders of those names inside each folder of src/components.
 */
const layers = {
  features: { ...core, uses: ['features'] },
  store: { ...core, uses: ['store', 'features'] },
  index: { ...core, uses: ['store', 'features'] },
  outside: { never: [...core.never, /^@reduxjs\//], uses: ['features'] },
  testing: { ...core, uses: ['testing', 'store', 'features'] },
  components: { uses: ['components', 'features'], never: [dom, native, self] },
  web: webLayer,
  react: webLayer,
  'react-hook-form': webLayer,
  locales: { ...core, uses: ['components', 'features'] },
  native: { uses: ['native', 'components', 'features'], never: [dom, self] },
  app: { uses: ['app'], never: [] },
}

/**
 * The folders of src/features and of src/components, from the lowest up. Each imports only from those before it,
 * types included. The files that lie loose in src/features rank below them all.
 */
const ranks = {
  features: [
    'options',
    'search',
    'sources',
    // It holds the slice of open menus, which the middleware reads.
    'menu',
    'cascade',
    'tree',
    'facets',
    'loader',
    'persistence',
    'lifecycle',
    'dismiss',
    'dropdown',
    'picker',
  ],
  components: ['base', 'cascade', 'popup', 'list', 'field', 'dropdown', 'outside', 'menu', 'picker', 'form'],
}

/** Where a file, or what an import names, lies in src. `folder` is `''` for a loose file. */
function placeOf(path) {
  const [first, second = '', third, fourth] = relative(src, path).split(sep)
  const top = first.replace(/\..+/, '') || first
  const isPlatform = top === 'components' && fourth && (third === 'web' || third === 'native')
  return { top, layer: isPlatform ? third : top, folder: third || ranks[top]?.includes(second) ? second : '' }
}

/** An ESLint rule: imports in src run one way, and each platform's packages stay in its own views. */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = placeOf(context.filename)
    const layer = layers[from.layer]
    const order = ranks[from.top]
    if (!layer || (order && from.folder && !order.includes(from.folder))) {
      const message = `Add src/${from.top}/${from.folder} to scripts/importDirection.js.`
      return { Program: (node) => context.report({ node, message }) }
    }

    function problemWith(target) {
      const to = target.startsWith('.') && placeOf(resolve(dirname(context.filename), target))
      const isAllowed = to
        ? layer.uses.includes(to.layer)
        : !layer.never.some((pattern) => pattern.test(target))
      if (!isAllowed) return `A file of the layer "${from.layer}" may not import "${target}".`
      if (order && to.top === from.top && order.indexOf(to.folder) > order.indexOf(from.folder))
        return `This file may not import from src/${to.top}/${to.folder}, which ranks above it in scripts/importDirection.js.`
    }

    function check({ source }) {
      const message = typeof source?.value === 'string' && problemWith(source.value)
      if (message) context.report({ node: source, message })
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    }
  },
}
