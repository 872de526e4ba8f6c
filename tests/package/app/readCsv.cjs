const hasParser = () => Object.keys(require.cache).some((file) => file.includes('papaparse'))

async function main() {
  const library = process.argv[2] === 'import' ? await import('redux-cascade') : require('redux-cascade')
  const store = library.createCascadeStore()
  async function firstOption(name, body) {
    const { actions, selectors } = library.createFacets({
      name,
      fetchFn: async () => new Response(Buffer.from(body, 'latin1')),
      levels: { place: { url: 'https://shop.test/places.csv' } },
    })
    await store.dispatch(actions.init())
    const { value, label } = selectors.selectLevel(store.getState(), 'place').options[0]
    return `${value},${label}`
  }
  await firstOption('json', '["Paris"]')
  console.log(hasParser(), await firstOption('csv', 'Code;Name\r\n01;Côte d\x92Or'), hasParser())
}

main()
