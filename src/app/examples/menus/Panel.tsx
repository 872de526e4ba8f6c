import { Dropdown, Menu } from 'redux-cascade/react'

export default function Panel() {
  return (
    <div className="row">
      <Menu label="Share">
        {({ setOpen }) => (
          <>
            <Dropdown
              label="Anyone with the link"
              options={['Can view', 'Can comment', 'Can edit']}
              defaultValue="Can view"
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
