// Renders a form on the server, from the format that the argument names.
const load = process.argv[2] === 'import' ? (name) => import(name) : require
const names = ['react', 'react-dom/server', 'react-redux', 'redux-cascade', 'redux-cascade/react']

Promise.all(names.map((name) => load(name))).then(async (modules) => {
  const [{ createElement }, { renderToString }, { Provider }, library, { CascadeForm }] = modules
  const store = library.createCascadeStore()
  const cascade = library.createCascade({
    name: 'order',
    levels: { size: { label: 'Size', options: ['Small'] } },
  })
  await store.dispatch(cascade.actions.init())
  console.log(renderToString(createElement(Provider, { store }, createElement(CascadeForm, { cascade }))))
})
