import { Dropdown, Menu } from 'redux-cascade/react'
import { useStored } from '../dropdowns/parts/useStored'

export default function Panel() {
  // A closed panel is unmounted, so its value is kept outside it.
  const [access, setAccess] = useStored<string | null>('access', 'Can view')
  return (
    <div className="row">
      <Menu label="Share">
        {({ setOpen }) => (
          <>
            <Dropdown
              label="Anyone with the link"
              options={['Can view', 'Can comment', 'Can edit']}
              value={access}
              onChange={setAccess}
            />
            <button
              className="cascade-button"
              onClick={() => setOpen(false)}
            >
              Done
            </button>
          </>
        )}
      </Menu>
      <Menu label="Opening hours" openOnHover>
        Monday to Friday, 9 to 5
      </Menu>
    </div>
  )
}
