import { useDispatch } from 'react-redux'
import { cascadeSlice } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'
import { shipping } from './shipping'

const { loggedOut } = cascadeSlice.actions
const cascade = shipping.instance('account')

// The fields need no code of their own for a log-out.
export default function LogOut() {
  const dispatch = useDispatch()
  return (
    <>
      <CascadeSelect cascade={cascade} level="country" searchable />
      <CascadeSelect cascade={cascade} level="region" searchable />
      <button
        className="cascade-button"
        onClick={() => dispatch(loggedOut())}
      >
        Log out
      </button>
    </>
  )
}
