import { useDispatch } from 'react-redux'
import { CascadeSelect } from 'redux-cascade/react'
import { loggedOut } from '../../store/sessionSlice'
import { shipping } from './shipping'

const cascade = shipping.instance('account')

// The root reducer answers `loggedOut` by dropping its state.
// The fields need no code of their own for it.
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
