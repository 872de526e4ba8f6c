import { act, screen, waitFor } from '@testing-library/react'
import { useState, version } from 'react'
import { CascadeForm, CascadePicker, CascadeSelect, Dropdown, useCascade } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { CheckedForm } from '../../../examples/CheckedForm'
import { checkedAction } from '../../../examples/checkedAction'
import { AUSTIN, createAddress, lists } from '../support/address'
import { choose, expectShown, field, press, renderInStore, shown } from '../support/page'

const DALLAS = { ...AUSTIN, city: 'dal' }

const Buttons = () => (
  <>
    <button>Submit</button>
    <button type="reset">Reset</button>
  </>
)

function Fields({ cascade, action, ...options }) {
  const { levels } = useCascade(cascade, options)
  return (
    <form action={action}>
      {levels.map((level) => (
        <CascadeSelect key={level} cascade={cascade} level={level} />
      ))}
      <Buttons />
    </form>
  )
}

const Picker = ({ cascade, action, values, onChange }) => (
  <form action={action}>
    <CascadePicker label="Place" name="place" value={values} {...{ cascade, onChange }} />
    <Buttons />
  </form>
)

/** Submits, and waits until React has reset the form after its action. */
async function submit(container) {
  const onReset = vi.fn()
  container.addEventListener('reset', onReset, { once: true })
  await press('Submit')
  await waitFor(() => expect(onReset).toHaveBeenCalled())
  await act(async () => {})
}

describe.runIf(parseInt(version) >= 19)('after a function action', () => {
  test.each([
    ['CascadeForm', CascadeForm],
    ['native fields', (props) => <CascadeForm native {...props} />],
    ["CascadeForm around the app's own fields", (props) => <CascadeForm {...props} children={<Buttons />} />],
    ['useCascade', Fields],
    ['CascadePicker', Picker],
  ])('the controlled values of %s stay, and a real reset still asks for the first', async (_, Form) => {
    const { address } = createAddress()
    const posts = []
    const reasons = []
    const action = async (data) => void posts.push([...data.values()])
    function Owner() {
      const [values, setValues] = useState(AUSTIN)
      function onChange(next, reason) {
        reasons.push(reason)
        setValues(next)
      }
      return <Form cascade={address} {...{ values, onChange, action }} />
    }
    const { container, store } = renderInStore(<Owner />)
    const values = () => address.selectors.selectValues(store.getState())
    await waitFor(() => expect(address.selectors.selectCanSubmit(store.getState())).toBe(true))

    for (const reset of [() => press('Reset'), () => act(() => container.querySelector('form').reset())]) {
      reasons.length = posts.length = 0
      act(() => void store.dispatch(address.actions.select('city', 'dal')))
      await submit(container)
      await submit(container)
      expect(values()).toEqual(DALLAS)
      expect(posts[1]).toEqual(posts[0])
      await reset()
      expect(values()).toEqual(AUSTIN)
      expect(reasons).toEqual(['select', 'reset'])
    }
  })

  test('a controlled dropdown stays, and an uncontrolled one beside it is reset', async () => {
    function Form() {
      const [size, setSize] = useState('S')
      return (
        <form action={() => {}}>
          <Dropdown label="Size" name="size" options={['S', 'M']} value={size} onChange={setSize} />
          <Dropdown label="Fit" name="fit" options={['Slim', 'Wide']} defaultValue="Slim" />
          <Buttons />
        </form>
      )
    }
    const { container } = renderInStore(<Form />)
    await choose('Size', 'M')
    await choose('Fit', 'Wide')
    await submit(container)
    expect(shown()).toEqual(['M', 'Slim'])
  })

  test("the manual's uncontrolled form keeps the choices that the server rejects", async () => {
    const save = vi.fn(async () => {})
    const reply = (path) => lists[path].filter(({ value }) => value !== 'aus')
    const action = checkedAction(createAddress({ reply }).address.schema(), save)
    const { container } = renderInStore(<CheckedForm cascade={createAddress().address} action={action} />)
    await choose('Country', 'United States')
    await choose('Region', 'Texas')
    await choose('City', 'Austin')
    for (let round = 0; round < 2; round++) {
      await submit(container)
      await expectShown(['United States', 'Texas', 'Austin'])
      expect(field('City')).toHaveAccessibleDescription('“aus” is not available')
    }
    expect(save).not.toHaveBeenCalled()

    await choose('Country', 'Monaco')
    await screen.findByText('No options')
    await submit(container)
    expect(save.mock.calls).toEqual([[{ country: 'mc', region: null, city: null }]])
    await expectShown(['Monaco', '', ''])
    expect(screen.queryByText('“aus” is not available')).toBeNull()
  })
})
