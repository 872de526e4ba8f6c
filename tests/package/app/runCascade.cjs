const assert = require('node:assert/strict')
const { once } = require('node:events')
const { createServer } = require('node:http')

const regions = { '/US': ['IL', 'NY'], '/FR': ['IDF'] }

/** Uses a cascade as a script would. Nothing here ends the process: the library must let it go. */
module.exports = async function runCascade({ configureStore }, library, testing, ending) {
  const server = createServer(({ url }, response) =>
    response
      .setHeader('connection', 'close')
      .end(JSON.stringify(regions[url].map((id) => ({ id, name: id })))),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')

  const store = configureStore({
    reducer: library.cascadeReducers,
    middleware: (getDefault) => getDefault().concat(library.cascadeMiddleware),
  })
  const address = library.createCascade({
    name: 'address',
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    levels: (form) =>
      form
        .level('country', { load: async () => ['US', 'FR'] })
        .level('region', { parents: ['country'], url: '/{country}' }),
  })
  const { actions, selectors } = address

  await store.dispatch(actions.init({ values: { country: 'US', region: 'IL' } }))
  assert.equal(selectors.selectCanSubmit(store.getState()), true)

  if (ending !== 'loading') {
    store.dispatch(actions.select('country', 'FR'))
    await store.dispatch(actions.settled())
    const { value, options } = selectors.selectLevel(store.getState(), 'region')
    assert.deepEqual([value, options.map((option) => option.value)], [null, ['IDF']])
  }
  if (ending === 'disposing') store.dispatch(actions.dispose())

  // This works only if the two entries share their modules.
  assert.equal(
    selectors.selectValues(testing.buildState(address, { country: { options: ['US'], value: 'US' } }))
      .country,
    'US',
  )

  server.close()
  console.log('ran')
}
