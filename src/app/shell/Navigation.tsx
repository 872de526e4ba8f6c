import { groups, hrefOf, pages, type Page } from './pages'

const links = [
  ...pages.map((page) => ({ name: page.name, group: page.group, href: hrefOf(page) })),
  { name: 'React Native', group: groups.at(-1), href: '/native.html' },
]

/** A column beside the page or, where there is no room, a popover. It stays out of the store, and so of the timeline. */
export function Navigation({ current }: { current: Page }) {
  return (
    <nav className="pages" aria-label="Pages">
      <button popoverTarget="page-links" aria-label={`Pages: ${current.name}`}>
        {current.name}
      </button>
      <div id="page-links" popover="auto">
        {groups.map((group) => (
          <div key={group} role="group" aria-label={group}>
            <p aria-hidden>{group}</p>
            {links
              .filter((link) => link.group === group)
              .map(({ name, href }) => (
                <a key={href} href={href} aria-current={name === current.name ? 'page' : undefined}>
                  {name}
                </a>
              ))}
          </div>
        ))}
      </div>
    </nav>
  )
}
