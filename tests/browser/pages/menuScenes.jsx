import { useState } from 'react'
import { Menu, useMenu } from 'redux-cascade/react'
import { record } from './stage.js'

const action = (label, more) => ({ label, onSelect: () => record(label), ...more })

const ITEMS = [
  action('Copy', { hint: 'Ctrl+C', icon: '©' }),
  action('Cut', { disabled: true }),
  { type: 'separator' },
  action('Rename'),
  { label: 'Help', href: '#help' },
]

function Hooked({ label, ...options }) {
  const menu = useMenu(options)
  return (
    <>
      <button {...menu.getTriggerProps()}>{label}</button>
      {menu.open && (
        <div {...menu.getMenuProps()}>
          {options.items.map((item, index) => {
            const Row = item.href ? 'a' : 'div'
            return (
              <Row key={index} {...menu.getItemProps({ index, style: { display: 'block', height: 24 } })}>
                {item.label}
              </Row>
            )
          })}
        </div>
      )}
    </>
  )
}

const controlled = (Component) =>
  function Controlled(props) {
    const [open, setOpen] = useState(false)
    return <Component {...props} open={open} onOpenChange={setOpen} />
  }

const variants = {
  finished: Menu,
  'own trigger': (props) => <Menu {...props} trigger={(trigger) => <button {...trigger}>Actions</button>} />,
  controlled: controlled(Menu),
  hook: Hooked,
  'controlled hook': controlled(Hooked),
}

export function MenuButton({ variant = 'finished', rows, ...props }) {
  const Variant = variants[variant]
  const items = rows ? Array.from({ length: rows }, (_, index) => action(`Row ${index + 1}`)) : ITEMS
  return (
    <>
      <input aria-label="Before" />
      <Variant label="Actions" items={items} {...props} />
      <button>After</button>
    </>
  )
}

export function NestedMenu(props) {
  const [wraps, setWraps] = useState(false)
  const [order, setOrder] = useState('Name')
  const radio = (label) => ({
    label,
    type: 'radio',
    checked: order === label,
    onSelect: () => setOrder(label),
  })
  const items = [
    {
      label: 'Share',
      items: [action('Mail'), action('Chat'), { label: 'More', items: [action('Print')] }, action('Post')],
    },
    { label: 'Export', items: [action('PDF')] },
    { label: 'Wrap lines', checked: wraps, onSelect: setWraps },
    { type: 'separator' },
    radio('Name'),
    radio('Date'),
  ]
  return <Menu label="View" items={items} {...props} />
}

export const ContextArea = () => (
  <Menu
    label="File"
    contextMenu
    items={ITEMS}
    trigger={
      <div data-testid="area" style={{ width: 600, height: 400 }}>
        <button>Report</button>
        <Menu label="Tag" contextMenu items={[action('Untag')]} trigger={<p>Draft</p>} />
      </div>
    }
  />
)

export const MenuTable = () => (
  <table style={{ marginLeft: 300 }}>
    <tbody>
      {Array.from({ length: 1000 }, (_, index) => (
        <tr key={index}>
          <td style={{ overflow: 'hidden' }}>
            <Menu id={`row-${index}`} label={`Row ${index}`} items={[action(`Delete ${index}`)]} />
          </td>
        </tr>
      ))}
    </tbody>
  </table>
)

export function HookedSubmenu() {
  const items = [action('PDF')]
  const menu = useMenu({ items: [{ label: 'Export', items }] })
  const submenu = useMenu({ items, parent: menu })
  return (
    <>
      <button {...menu.getTriggerProps()}>File</button>
      {menu.open && (
        <div {...menu.getMenuProps()}>
          <div {...submenu.getTriggerProps(menu.getItemProps({ index: 0 }))}>Export</div>
          {submenu.open && (
            <div {...submenu.getMenuProps()}>
              <div {...submenu.getItemProps({ index: 0 })}>PDF</div>
            </div>
          )}
        </div>
      )}
    </>
  )
}
