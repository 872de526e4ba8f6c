import { useEffect } from 'react'
import { useDispatch } from 'react-redux'
import { CascadeForm } from 'redux-cascade/react'
import { test } from 'vitest'
import { AUSTIN, createAddress } from '../support/address'
import { choose, expectShown, press, renderInStore } from '../support/page'

test('a new record’s form, given `{}`, has nothing of the one edited before', async () => {
  const { address } = createAddress()
  const { rerender } = renderInStore(<CascadeForm key="edit" cascade={address} initialValues={AUSTIN} />)
  await choose('Country', 'Monaco')
  rerender(<CascadeForm key="new" cascade={address} initialValues={{}} />)
  await expectShown(['', '', ''])
  await choose('Country', 'Canada')
  await press('Reset')
  await expectShown(['', '', ''])
})

test('a form that disposes of its cascade forgets an abandoned draft', async () => {
  const { address } = createAddress()
  function Edit() {
    const dispatch = useDispatch()
    useEffect(() => () => void dispatch(address.actions.dispose()), [dispatch])
    return <CascadeForm cascade={address} initialValues={AUSTIN} />
  }
  const { rerender } = renderInStore(<Edit />)
  await choose('Country', 'Monaco')
  rerender(null)
  rerender(<Edit />)
  await expectShown(['United States', 'Texas', 'Austin'])
})
