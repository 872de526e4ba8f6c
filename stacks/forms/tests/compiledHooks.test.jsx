// The compiler keeps whatever it made from a value that has not changed, so a hook's result must be new when it says something new.
import { screen, waitFor } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { useCascade, useDropdown, useLevel, useMenu } from 'redux-cascade/react'
import { expect, test } from 'vitest'
import { createAddress } from '../../../tests/react/support/address'
import { field, renderInStore, press } from '../../../tests/react/support/page'

const { address } = createAddress()

function Row({ getOptionProps, index, label }) {
  return <li {...getOptionProps({ index })}>{label}</li>
}

function Size() {
  const { getLabelProps, getInputProps, getListProps, getOptionProps, open, options } = useDropdown({
    label: 'Size',
    options: ['Small', 'Medium', 'Large'],
    searchable: true,
  })
  return (
    <>
      <label {...getLabelProps()}>Size</label>
      <input {...getInputProps()} />
      {open && (
        <ul {...getListProps()}>
          {options.map(({ value, label }, index) => (
            <Row key={value} getOptionProps={getOptionProps} index={index} label={label} />
          ))}
        </ul>
      )}
    </>
  )
}

const items = [{ label: 'Cut' }, { label: 'Copy' }]

function Actions() {
  const { getTriggerProps, getMenuProps, getItemProps, open } = useMenu({ items })
  return (
    <>
      <button {...getTriggerProps()}>Edit</button>
      {open && (
        <ul {...getMenuProps()}>
          {items.map(({ label }, index) => (
            <li key={label} {...getItemProps({ index })}>
              {label}
            </li>
          ))}
        </ul>
      )}
    </>
  )
}

function Country() {
  const { missing } = useCascade(address)
  const { options, select } = useLevel(address, 'country')
  return (
    <>
      {options.map(({ value, label }) => (
        <button key={value} onClick={() => select(value)}>
          {label}
        </button>
      ))}
      <output>Missing: {missing.length}</output>
    </>
  )
}

test('the components here are compiled', () => {
  for (const component of [Row, Size, Actions, Country]) expect(String(component)).toMatch(/\$\[\d+\] !==/)
})

test("useDropdown's getters follow the highlight, the search and the value", async () => {
  renderInStore(<Size />)
  const highlighted = () => document.querySelector('[data-highlighted]')
  await userEvent.click(field('Size'))
  await userEvent.keyboard('{ArrowDown}')
  const first = highlighted()
  await userEvent.keyboard('{ArrowDown}')
  expect(highlighted()).toBe(first.nextSibling)
  expect(field('Size')).toHaveAttribute('aria-activedescendant', highlighted().id)
  await userEvent.keyboard('lar')
  expect(screen.getByRole('option')).toHaveTextContent('Large')
  await userEvent.keyboard('{Enter}')
  expect(field('Size')).toHaveValue('Large')
  expect(field('Size')).toHaveAttribute('aria-expanded', 'false')
})

test("useMenu's getters follow the keys", async () => {
  renderInStore(<Actions />)
  await userEvent.tab()
  await userEvent.keyboard('{Enter}{ArrowDown}')
  expect(screen.getByRole('menuitem', { name: 'Copy' })).toHaveFocus()
  await userEvent.keyboard('{Escape}')
  expect(screen.getByRole('button')).toHaveAttribute('aria-expanded', 'false')
})

test('useCascade and useLevel follow the store', async () => {
  renderInStore(<Country />)
  await screen.findByText('Monaco')
  expect(screen.getByRole('status')).toHaveTextContent('Missing: 3')
  await press('Monaco')
  await waitFor(() => expect(screen.getByRole('status')).toHaveTextContent('Missing: 0'))
})
