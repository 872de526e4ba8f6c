// Fields in the places where apps put them.
import * as Dialog from '@radix-ui/react-dialog'
import { useEffect, useState } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker, ClickAway, Dropdown, Menu } from 'redux-cascade/react'
import { record } from './stage.js'

const TOWNS = ['Cork', 'Dublin', 'Galway', 'Lyon']
const numbered = (name, count) => Array.from({ length: count }, (_, index) => `${name} ${index + 1}`)

/** State that the test changes, as a server's push would: without a press, and so with the list still open. */
function usePushed(initial) {
  const [value, setValue] = useState(initial)
  useEffect(() => void (window.stage.push = setValue), [])
  return value
}

export function GrowingList({ rows }) {
  const added = usePushed(0)
  return <Dropdown label="Row" options={[...numbered('New', added), ...numbered('Row', rows)]} />
}

export function MovingRows() {
  const names = usePushed(['First', 'Second', 'Third'])
  return names.map((name) => (
    <div key={name} style={{ overflow: 'hidden', transform: 'scale(1)' }}>
      <Dropdown label={name} options={numbered('Row', 40)} />
      <Menu label={`${name} menu`} items={[{ label: 'Cut' }, { label: 'Copy' }]} />
    </div>
  ))
}

export const InTableRow = () => (
  <table>
    <tbody>
      <tr onClick={() => record('row')}>
        <td>Order</td>
        <td>
          <Dropdown label="Town" options={TOWNS} clearable onChange={(value) => record(String(value))} />
        </td>
        <td>
          <Menu
            label="More"
            items={[{ label: 'Share', items: [{ label: 'Mail', onSelect: () => record('mail') }] }]}
          />
        </td>
      </tr>
    </tbody>
  </table>
)

export const InRadixDialog = () => (
  <Dialog.Root defaultOpen>
    <Dialog.Portal>
      <Dialog.Content aria-describedby={undefined}>
        <Dialog.Title>Order</Dialog.Title>
        <Dropdown label="Town" searchable options={TOWNS} onChange={(value) => record(value)} />
        <Menu label="More" items={[{ label: 'Mail' }]} />
      </Dialog.Content>
    </Dialog.Portal>
  </Dialog.Root>
)

export const WatchedForm = () => (
  <form onChange={({ currentTarget }) => record(new FormData(currentTarget).get('town'))}>
    <Dropdown label="Town" name="town" required searchable options={TOWNS} />
    <input aria-label="Street" required />
    <button>Send</button>
  </form>
)

export function EmptyClickAway() {
  const shows = usePushed(false)
  const Child = () => (shows ? <p>Hint</p> : null)
  return (
    <>
      <ClickAway consume onClickAway={() => record('away')}>
        <Child />
      </ClickAway>
      <button style={{ touchAction: 'none', inlineSize: 200 }} onClick={() => record('clicked')}>
        Other
      </button>
    </>
  )
}

/** `label` is beside "Cork" in a path, a search result and chips, and before "is not available". */
export function BesideLabel({ label }) {
  const [tree] = useState(() =>
    createTreeCascade({ name: 'place', options: [{ id: 1, name: label, children: ['Cork'] }] }),
  )
  return (
    <>
      <CascadePicker cascade={tree} label="Path" initialValues={[1, 'Cork']} />
      <CascadePicker cascade={tree.instance(2)} label="Search" searchable />
      <Dropdown label="Chips" multiple options={[label, 'Cork']} value={[label, 'Cork']} />
      <Dropdown label="Gone" load={() => TOWNS} value={label} />
    </>
  )
}

export function AutoFocused({ inDialog, ...props }) {
  const field = <Dropdown label="Town" options={TOWNS} autoFocus {...props} />
  if (!inDialog) return field
  return (
    <>
      <button onClick={() => document.querySelector('dialog').showModal()}>Edit</button>
      <dialog>
        <button>First</button>
        {field}
      </dialog>
    </>
  )
}
