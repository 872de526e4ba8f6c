import { dirname, relative, resolve, sep } from 'node:path'

const src = resolve(import.meta.dirname, '../src')

const react = /^(react|react-redux|@reduxjs\/toolkit\/(query\/)?react)(\/|$)/
const dom = /^(react-dom|@floating-ui)(\/|$)/
const native = /^react-native(\/|$)/
const self = /^redux-cascade(\/|$)/

const core = { never: [react, dom, native, self] }
const webLayer = {
  uses: ['components/web', 'components', 'hooks/web', 'hooks', 'features'],
  never: [native, self],
}
const nativeLayer = { uses: ['components/native', 'components', 'hooks', 'features'], never: [dom, self] }

/** For each folder or entry in src: the folders that it may import from, and the packages that it may not. */
const layers = {
  features: { ...core, uses: ['features'] },
  store: { ...core, uses: ['store', 'features'] },
  index: { ...core, uses: ['store', 'features'] },
  outside: { never: [...core.never, /^@reduxjs\//], uses: ['features'] },
  testing: { ...core, uses: ['testing', 'store', 'features'] },
  hooks: { uses: ['hooks', 'features'], never: [dom, native, self] },
  'hooks/web': { uses: ['hooks/web', 'hooks', 'features'], never: [native, self] },
  components: { uses: ['components', 'hooks', 'features'], never: [dom, native, self] },
  'components/web': webLayer,
  react: webLayer,
  'components/native': nativeLayer,
  native: nativeLayer,
  app: { uses: ['app'], never: [] },
}

function layerOf(file) {
  const [first, second] = relative(src, file).split(sep)
  return `${first}/${second}` in layers ? `${first}/${second}` : first.replace(/\..+/, '') || first
}

/** An ESLint rule: imports in src run one way, and each platform's packages stay in its own views. */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const name = layerOf(context.filename)
    const layer = layers[name]
    if (!layer)
      return {
        Program: (node) =>
          context.report({ node, message: `Add src/${name} to scripts/importDirection.js.` }),
      }

    function check({ source }) {
      const target = source?.value
      if (typeof target !== 'string') return
      const isAllowed = target.startsWith('.')
        ? layer.uses.includes(layerOf(resolve(dirname(context.filename), target)))
        : !layer.never.some((pattern) => pattern.test(target))
      if (!isAllowed) context.report({ node: source, message: `src/${name} may not import "${target}".` })
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    }
  },
}
