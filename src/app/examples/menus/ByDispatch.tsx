import { useDispatch, useSelector } from 'react-redux'
import { menuSlice } from 'redux-cascade'
import { Menu } from 'redux-cascade/react'
import type { RootState } from '../../store/store'

const { menuOpened } = menuSlice.actions
const { selectIsOpen } = menuSlice.selectors

export default function ByDispatch() {
  const dispatch = useDispatch()
  const open = useSelector((state: RootState) =>
    selectIsOpen(state, 'help'),
  )
  return (
    <>
      <div className="row">
        <Menu
          id="help"
          label="Help"
          items={[
            { label: 'Cascades', href: '/' },
            { label: 'Outside clicks', href: '/?page=outside' },
          ]}
        />
        <button
          className="cascade-button"
          onClick={() => dispatch(menuOpened({ id: 'help' }))}
        >
          Show me where
        </button>
      </div>
      <output>selectIsOpen: {String(open)}</output>
    </>
  )
}
