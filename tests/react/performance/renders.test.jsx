import { forwardRef } from 'react'
import { createTreeCascade } from 'redux-cascade'
import { CascadePicker, Dropdown } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { field, highlighted, renderInStore } from '../support/page'
import { TOWNS } from '../support/towns'

describe('an arrow key renders two rows and nothing else', () => {
  const rendered = []
  const counted = (Element, name) =>
    forwardRef(function Counted(props, ref) {
      rendered.push(name ?? props['aria-posinset'])
      return <Element ref={ref} {...props} />
    })
  const [Row, Button, List] = [counted('li'), counted('button', 'trigger'), counted('ul', 'list')]
  const renderOption = ({ label }) => (rendered.push(TOWNS.indexOf(label) + 1), label)
  const renderValue = () => (rendered.push('value'), 'Chosen')
  const parts = (children) => (
    <Dropdown.Root label="Town" options={TOWNS} value="Bray">
      <Dropdown.Trigger as={Button} />
      <Dropdown.List as={List}>{children}</Dropdown.List>
    </Dropdown.Root>
  )
  const tree = createTreeCascade({ name: 'town', options: TOWNS })

  test.each([
    ['a field', <Dropdown label="Town" options={TOWNS} value="Bray" {...{ renderOption, renderValue }} />],
    ['parts', parts(() => <Dropdown.Option as={Row} />)],
    ['written-out options', parts(TOWNS.map((town) => <Dropdown.Option key={town} as={Row} value={town} />))],
    [
      'a picker',
      <CascadePicker
        cascade={tree}
        label="Town"
        initialValues={['Bray']}
        {...{ renderOption, renderValue }}
      />,
    ],
  ])('in %s', async (_, ui) => {
    const { user } = renderInStore(ui)
    await user.click(field('Town'))
    rendered.length = 0
    await user.keyboard('{ArrowDown}')
    expect([new Set(rendered), highlighted('Town')]).toEqual([new Set([2, 3]), 'Cork'])
    await user.keyboard('{Escape}')
    expect(field('Town')).not.toHaveAttribute('aria-activedescendant')
  })
})
