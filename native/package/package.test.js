// Gives the packed tarball and the demo's screens to an app, and builds that as a React Native project would.
const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const { tmpdir } = require('node:os')
const { join, resolve } = require('node:path')
const { after, before, test } = require('node:test')
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config')
const Metro = require('metro')

const root = resolve(__dirname, '../..')
const packages = join(root, 'native/node_modules')
const app = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'redux-cascade-native-')))
const writeJson = (file, value) => fs.writeFileSync(join(app, file), JSON.stringify(value))

function run(command, args, cwd = app) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  assert.ok(status === 0, `${command}: ${error?.message ?? 'failed'}\n${stdout}${stderr}`)
  return stdout.trim()
}

before(() => {
  unpack('.', join(app, 'node_modules/redux-cascade'))
  fs.cpSync(join(__dirname, 'app'), app, { recursive: true })
  fs.cpSync(join(root, 'src/app/native'), join(app, 'demo'), { recursive: true })
  writeJson('package.json', { name: 'app' })
  writeJson('babel.config.json', { presets: [require.resolve('@react-native/babel-preset')] })
})

after(() => fs.rmSync(app, { recursive: true, force: true }))

/** Packs a folder, or fetches a published version without its dependencies, and unpacks it into `folder`. */
function unpack(source, folder) {
  fs.mkdirSync(folder, { recursive: true })
  const packed = run(
    'npm',
    ['pack', '--silent', '--prefer-offline', '--pack-destination', folder, source],
    root,
  )
  run('tar', ['-xzf', packed.split('\n').at(-1), '--strip-components=1'], folder)
}

function checkTypes(folder, installedPeers) {
  const peers = ['react-redux', '@reduxjs/toolkit', '@reduxjs/toolkit/query', ...installedPeers]
  const config = {
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      jsx: 'react-jsx',
      lib: ['es2022'],
      module: 'esnext',
      moduleResolution: 'bundler',
      customConditions: ['react-native'],
      paths: {
        react: [join(root, 'node_modules/@types/react')],
        'react/*': [join(root, 'node_modules/@types/react/*')],
        ...Object.fromEntries(peers.map((name) => [name, [join(packages, name)]])),
      },
    },
    files: ['types.tsx', 'demo/App.tsx'],
  }
  fs.writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  run(process.execPath, [require.resolve('typescript/bin/tsc')], folder)
}

test("its types hold under React Native's, without the DOM's", () => checkTypes(app, ['react-native']))

// The oldest that the package allows, and the newest, which does not install on the oldest Node.
for (const version of ['0.79.0', '0.89.1'])
  test(`and under those of React Native ${version}`, (context) => {
    const copy = `${app}-${version}`
    context.after(() => fs.rmSync(copy, { recursive: true, force: true }))
    fs.cpSync(app, copy, { recursive: true })
    for (const name of ['react-native', '@react-native/virtualized-lists'])
      unpack(`${name}@${version}`, join(copy, 'node_modules', name))
    checkTypes(copy, [])
  })

for (const platform of ['android', 'ios'])
  test(`Metro bundles it for ${platform}, and Hermes compiles the bundle`, async () => {
    const config = mergeConfig(getDefaultConfig(app), {
      watchFolders: [app, packages],
      resolver: { nodeModulesPaths: [packages], useWatchman: false },
      reporter: { update() {} },
    })
    const { code, map } = await Metro.runBuild(config, {
      entry: 'index.js',
      platform,
      minify: false,
      sourceMap: true,
    })
    const { sources } = JSON.parse(map)
    const matching = (pattern) => sources.filter((file) => pattern.test(file))

    assert.equal(matching(/redux-cascade.*native.CascadeForm\.js$/).length, 1)
    assert.equal(matching(/redux-cascade.*cascadeSlice\.js$/).length, 1, 'the entries share one core')
    assert.equal(matching(/papaparse\.min\.js$/).length, 1, "the CSV parser, without Node's streams")
    assert.equal(matching(RegExp(`Utilities.Platform\\.${platform}\\.js$`)).length, 1)
    assert.deepEqual(matching(/react-dom|floating-ui|tanstack|redux-cascade.*\b(web|dismiss)\b/), [])

    fs.writeFileSync(join(app, 'bundle.js'), code)
    const system = { linux: 'linux64', darwin: 'osx', win32: 'win64' }[process.platform]
    const hermesc = join(packages, `hermes-compiler/hermesc/${system}-bin/hermesc`)
    run(hermesc, ['-w', '-emit-binary', '-out', 'bundle.hbc', 'bundle.js'])
  })
