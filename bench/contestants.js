const defaults = {
  /** `ours`, `peer` or `floor`. Targets compare ours with the best peer. */
  role: 'peer',
  /** Selectors for its rows, and for the highlighted one. */
  row: '[role=option]',
  highlighted: '[data-highlighted]',
  /** How it searches, so that the rows can be checked. */
  ignoresAccents: false,
  ranks: false,
  maxSize: Infinity,
  packages: [],
}

/** Each has a module of its `id` in contestants/, which exports `Field` and, if it needs a provider, `App`. */
export const contestants = [
  { id: 'reduxCascade', name: 'redux-cascade', role: 'ours', ignoresAccents: true, ranks: true },
  {
    id: 'downshift',
    name: 'Downshift + TanStack Virtual',
    packages: ['downshift', '@tanstack/react-virtual'],
  },
  {
    id: 'antDesign',
    name: 'Ant Design Select',
    packages: ['antd'],
    row: '.ant-select-item-option',
    highlighted: '.ant-select-item-option-active',
  },
  {
    id: 'headlessUi',
    name: 'Headless UI',
    packages: ['@headlessui/react'],
    highlighted: '[data-focus]',
    // While open it measures its input in every frame, so the page is never quite idle.
    quiet: 0.1,
  },
  {
    id: 'baseUi',
    name: 'Base UI + TanStack Virtual',
    packages: ['@base-ui/react', '@tanstack/react-virtual'],
    ignoresAccents: true,
  },
  {
    id: 'reactAria',
    name: 'React Aria Components',
    packages: ['react-aria-components'],
    highlighted: '[data-focused]',
    ignoresAccents: true,
  },
  {
    id: 'reactSelect',
    name: 'react-select',
    packages: ['react-select'],
    highlighted: '.select__option--is-focused',
    maxSize: 10_000,
  },
  { id: 'floor', name: 'The floor', role: 'floor' },
].map((contestant) => ({ ...defaults, ...contestant }))

/** A contestant in another part: the same `id`, with a module in contestants/<part>/ and a page of its own. */
function enter(part, id, own) {
  const contestant = contestants.find((each) => each.id === id)
  return { ...contestant, part, page: `${part}-${id}`, ...own }
}

/** Each exports `createApp`. `field` selects what shows a field's value. */
export const formContestants = [
  enter('form', 'reduxCascade', { field: '[role=combobox]' }),
  enter('form', 'reactSelect', { name: 'RTK Query + react-select', field: '.select__value-container' }),
]

const [ourForm, peerForm] = formContestants
const enterOrder = ({ id, name, field }, own) => enter('order', id, { name, field, main: 'form', ...own })

/** The form's contestants again, with labels and lists on demand. They have its page, and only its table. */
export const orderContestants = [
  enterOrder(ourForm, { name: 'redux-cascade, by init', module: 'reduxCascadeInit', page: 'order-init' }),
  enterOrder(ourForm, { name: 'redux-cascade, by initialValues' }),
  enterOrder(peerForm),
]

/** Each exports `createPicker`. `column` selects the columns, which are siblings. */
export const pickerContestants = [
  enter('picker', 'reduxCascade', { field: '[role=combobox]', column: '.cascade-column' }),
  enter('picker', 'antDesign', {
    name: 'Ant Design Cascader',
    field: '.ant-select-content',
    column: '.ant-cascader-menu',
    row: '.ant-cascader-menu-item',
  }),
]

const enterFacets = (id, name, role = 'peer') => ({ id, name, role, part: 'facets', page: `facets-${id}` })

/** Each exports `createBar`, and renders the same lists. */
export const facetContestants = [
  enterFacets('reduxCascade', 'redux-cascade', 'ours'),
  enterFacets('itemsJs', 'itemsjs'),
  enterFacets('byHand', 'Filter and count, by hand'),
  enterFacets('onePass', 'The same, in one pass'),
]
