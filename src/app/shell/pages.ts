export interface ExampleEntry {
  /** Its name in the page's folder under examples/. */
  file: string
  title: string
  /** Text between backticks is shown as code. */
  about: string
  /** Files in the folder's parts/, whose source is shown before its own. */
  parts?: string[]
  /** It takes its card's whole width, with the source below. */
  wide?: boolean
  /** What it keeps in the URL. A link with one of these lands on it. */
  parameters?: string[]
}

export const groups = ['Dependent fields', 'Components', 'With your stack'] as const

export interface Page {
  /** Its folder under examples/, and its `page` parameter. */
  id: string
  name: string
  /** Its heading in the navigation. */
  group: (typeof groups)[number]
  title: string
  lede: string
  /** More examples, which have a server of their own. */
  elsewhere?: { title: string; command: string; href: string }
  examples: ExampleEntry[]
}

export const pages: [Page, ...Page[]] = [
  {
    id: 'cascades',
    name: 'Cascades',
    group: 'Dependent fields',
    title: 'Dependent dropdowns, in your Redux store',
    lede: 'Declare the fields once. They load, cache, clear one another and know when the form is ready. Drag the timeline below to replay every step.',
    examples: [
      {
        file: 'Address',
        title: 'Where in the world',
        about:
          '171,075 places over HTTP. Try Gibraltar, which has no regions, or slow the server down and make it fail.',
      },
      {
        file: 'Posts',
        title: 'From your own RTK Query API',
        about:
          'Each level is an endpoint of the app’s API. Adding a post invalidates its tag, and the list follows.',
      },
    ],
  },
  {
    id: 'checkout',
    name: 'Checkout',
    group: 'Dependent fields',
    title: 'Addresses as people have them',
    lede: 'The state is a list in Brazil, free text in the United Kingdom and absent in Singapore. A city need not be listed.',
    examples: [
      {
        file: 'NewOrder',
        parts: ['address.ts', 'AddressFields.tsx', 'CheckoutForm.tsx'],
        title: 'A new order',
        about:
          'A postcode fills the fields by name. Try `94103`, `01310-100`, `OX1 2JD` or `018956`, or `82052` for a city that no list has.',
      },
      {
        file: 'EditOrder',
        title: 'A saved order',
        about:
          'Slow the server down or make it fail, then press Edit. The form reads rightly at once, and can be saved without its lists.',
      },
    ],
  },
  {
    id: 'order',
    name: 'Order grid',
    group: 'Dependent fields',
    title: 'Fifty lines, and no request',
    lede: 'The order holds its own labels, so a list is fetched only when you come to its field.',
    examples: [
      {
        file: 'OrderGrid',
        parts: ['line.ts', 'OrderLine.tsx', 'linesSlice.ts'],
        wide: true,
        title: 'An order',
        about:
          'A variant that another line has is greyed out. So Duplicate copies the product, and leaves the variant to you.',
      },
    ],
  },
  {
    id: 'filters',
    name: 'Filters',
    group: 'Dependent fields',
    title: 'Filters that narrow one another',
    lede: 'One CSV file of 171,075 cities feeds four facets. Each option says how many cities it would leave.',
    examples: [
      {
        file: 'Cities',
        parts: ['Results.tsx'],
        wide: true,
        title: 'Find a city',
        about:
          'Tick Polar, and open Country. The counts follow each tick, and the table and the URL wait for Apply, after Reset too. Then try Back.',
      },
    ],
  },
  {
    id: 'data',
    name: 'Your data',
    group: 'Dependent fields',
    title: 'Data as you already have it',
    lede: 'One flat table or one nested file feeds every level. Both forms start from saved values, and Reset returns to them.',
    examples: [
      {
        file: 'FlatTable',
        title: 'One flat table',
        about:
          'Each level names a `column`, and offers its values among the rows that match the choices above it.',
      },
      {
        file: 'NestedFile',
        title: 'One nested file',
        about:
          'The Nordic countries, fetched once. `nested` says where a level’s rows are inside its parent’s row.',
      },
    ],
  },
  {
    id: 'large',
    name: 'Trees and search',
    group: 'Dependent fields',
    title: 'Deep trees and long lists',
    lede: 'Hierarchies that end where the data ends, and lists that stay on the server.',
    examples: [
      {
        file: 'PlacePicker',
        title: 'One field for a whole path',
        about:
          'Columns on a desk, and one level at a time on a phone. Type “spring ill” to search branches that are not loaded yet.',
      },
      {
        file: 'CitySearch',
        title: 'Search and paging on the server',
        about:
          'Scroll for the next page, or type “Paris, France”. The saved city shows its saved label at once. It is far from the first page, so `lookup` checks it and fetches the full one.',
      },
      {
        file: 'FilterBar',
        title: 'A filter bar',
        about:
          'Optional parents narrow a list and never block it. With `keepValue`, the city stays for as long as the new list has it.',
      },
      {
        file: 'TreeForm',
        title: 'A tree as fields',
        about: 'Fields come and go with the depth of the branch.',
      },
      {
        file: 'CheckedPaths',
        title: 'Several paths',
        about: 'Checking a node checks everything under it, loaded or not.',
      },
      {
        file: 'InlinePicker',
        title: 'Inline',
        about: 'Flat rows with a parent key, always on show. With `anyNode`, a branch can be chosen too.',
      },
      {
        file: 'ButtonPicker',
        title: 'From your own button',
        about: 'Escape keeps the earlier value, and the picker reopens where you left off.',
      },
      {
        file: 'SizeThenColour',
        title: 'Size, then colour',
        about: 'Levels need not depend on one another to be picked in turn.',
      },
    ],
  },
  {
    id: 'dropdowns',
    name: 'Dropdowns',
    group: 'Components',
    title: 'Every dropdown of an app',
    lede: 'The finished component, its parts, a function or a hook: one behaviour under all four.',
    examples: [
      {
        file: 'Stored',
        parts: ['useStored.ts'],
        title: 'A value in your store',
        about:
          'Without a cascade, the value is yours. This page keeps each in the store, so the timeline replays it. `useState` or `defaultValue` works too.',
      },
      {
        file: 'Groups',
        title: 'Groups and disabled options',
        about: 'Without a search box, typing jumps to the next match.',
      },
      {
        file: 'Search',
        title: 'Search',
        about: 'It ignores case and accents: try “lodz” or “giessen”. Long lists are windowed.',
      },
      {
        file: 'Multiple',
        title: 'Several choices',
        about: 'Chips with a maximum, or a plural summary with Select all.',
      },
      {
        file: 'CustomRows',
        title: 'Custom rows and an All entry',
        about: 'Options given as a prop never enter the store, so they may hold anything.',
      },
      { file: 'Creatable', title: 'Creating an option', about: 'Type a label that is not there yet.' },
      {
        file: 'FromServer',
        title: 'From a source',
        about:
          'Loading, error, Retry and empty states come with it. Flip a switch below, then change the author.',
      },
      {
        file: 'Controlled',
        title: 'Controlled, with reasons',
        about: 'The value and the open state are yours, and each change says why.',
      },
      {
        file: 'FieldStates',
        title: 'States',
        about: 'Read-only, disabled, invalid, and opening on focus. The four share one value.',
      },
      {
        file: 'FormFields',
        title: 'Real form fields',
        about: '`FormData`, `required`, reset, a disabled fieldset and browser autofill all work.',
      },
      {
        file: 'CompoundParts',
        title: 'Compound parts',
        about: 'Each part takes `as`, a ref and any props, and shows its state as `data-*`.',
      },
      {
        file: 'RenderFunction',
        title: 'Children as a function',
        about: 'Your markup, with the hidden form input added for you.',
      },
      {
        file: 'DesignSystem',
        title: 'A hook for your design system',
        about:
          '`useDropdown` gives state and prop getters. Here it drives a cascade’s level, below a native select.',
      },
      {
        file: 'InDialog',
        title: 'Clipping boxes and dialogs',
        about:
          'The list escapes both. In the dialog, the first Escape closes the list and the second the dialog.',
      },
      {
        file: 'Themed',
        title: 'Theme and animation',
        about: 'Custom properties set the look, and CSS animates the list in and out.',
      },
      {
        file: 'RightToLeft',
        title: 'Another language, right to left',
        about: 'A shipped locale with one string replaced, and plurals by `Intl`.',
      },
    ],
  },
  {
    id: 'menus',
    name: 'Menus',
    group: 'Components',
    title: 'Menus and panels',
    lede: 'They share the dropdowns’ store, keyboard and one outside-click listener.',
    examples: [
      {
        file: 'Actions',
        title: 'Actions, links and submenus',
        about: 'Arrow keys, Home, End and typeahead follow the W3C pattern.',
      },
      {
        file: 'Checkable',
        title: 'Checkbox and radio items',
        about: '`keepOpen` lets several be changed in one visit.',
      },
      {
        file: 'ContextMenu',
        title: 'A context menu',
        about: 'By right click, long press, Shift+F10 or the menu key.',
      },
      {
        file: 'Panel',
        title: 'A panel of any content',
        about: 'A dropdown inside it leaves it open. The second one opens on hover.',
      },
      {
        file: 'ByDispatch',
        title: 'Opened from anywhere',
        about: 'A menu with an `id` answers to plain actions.',
      },
      {
        file: 'OwnMarkup',
        title: 'Your own markup',
        about: '`useMenu` gives the behaviour, and nothing else.',
      },
      {
        file: 'TableRows',
        title: 'One in each of 1,000 rows',
        about: 'Opening one closes the last, and focus returns to its button.',
      },
    ],
  },
  {
    id: 'outside',
    name: 'Outside clicks',
    group: 'Components',
    title: 'Outside clicks for anything',
    lede: 'Any element can join the listener that the menus use. None of this needs a store.',
    examples: [
      {
        file: 'Hook',
        title: 'The hook',
        about: 'It returns a ref callback. Escape and focus leaving each have a switch.',
      },
      {
        file: 'Portal',
        title: 'Portals and vanishing children',
        about:
          '`ClickAway` adds no element. A child in a portal is inside, and so is one that its own press removes.',
      },
      {
        file: 'Exceptions',
        title: 'Exceptions',
        about: 'Name them by ref, element, selector or function, or overrule the verdict with a predicate.',
      },
      {
        file: 'Timing',
        title: 'Press, release, once, used up',
        about: 'With `consume`, the dismissing press activates nothing beneath it.',
      },
      {
        file: 'Layers',
        title: 'Nested layers',
        about: 'Escape dismisses from the top, and a `modal` layer holds back those beneath it.',
      },
      {
        file: 'WithoutHooks',
        title: 'Without hooks',
        about: '`watchOutside` needs no React. Here a class uses it, and listens on one element only.',
      },
    ],
  },
  {
    id: 'app',
    name: 'In an app',
    group: 'With your stack',
    title: 'Living in a real app',
    lede: 'Form libraries, the URL, storage, and the events of the app around the fields.',
    examples: [
      {
        file: 'HookForm',
        title: 'react-hook-form',
        about:
          '`CascadeFields` in a `FormProvider`, with validation, focus on the first error, dirty state, `setValue` and `reset`.',
      },
      {
        file: 'FormAction',
        title: 'A plain form action',
        about:
          'Each level is a form field. Submitting too early says what is missing, and focuses it. React empties the form once its action has run.',
      },
      {
        file: 'InUrl',
        title: 'In the URL',
        parameters: ['country', 'region'],
        about: 'One choice is one history entry: try Back and Forward, or edit the address.',
      },
      {
        file: 'InStorage',
        title: 'In storage',
        about: 'Choose, then reload the page. Only the values are stored.',
      },
      {
        file: 'Language',
        title: 'Languages',
        about:
          'A locale and `translate` word the fields. The lists depend on the language too, so changing it reloads them and keeps the choice. The areas’ names are not translated, since the server has them in one language only.',
      },
      {
        file: 'LogOut',
        title: 'Logging out',
        about:
          'The app dispatches `loggedOut()`. Every example on this page starts again, and the URL and storage forget their values. It cannot reach earlier history entries, which Back still shows, or other open tabs.',
      },
    ],
  },
  {
    id: 'systems',
    name: 'Design systems',
    group: 'With your stack',
    title: 'With the fields you already have',
    lede: 'One hook gives any field its options, its value and the line under it.',
    elsewhere: {
      title: 'MUI, shadcn/ui and Ant Design, side by side',
      command: 'npm run start:design-systems',
      href: 'http://localhost:5174',
    },
    examples: [
      {
        file: 'OwnField',
        title: 'A field of your own',
        about: '`useLevel` behind plain buttons. Slow the server down, or make it fail.',
      },
    ],
  },
]

export const hrefOf = (page: Page): string => (page === pages[0] ? '/' : `/?page=${page.id}`)

export const pageAt = (search: string): Page =>
  pages.find(({ id }) => id === new URLSearchParams(search).get('page')) ?? pages[0]

/** The example that a query string has values for. */
export const exampleAt = (search: string): ExampleEntry | undefined =>
  pageAt(search).examples.find(({ parameters }) =>
    parameters?.some((name) => new URLSearchParams(search).has(name)),
  )
