import { act, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { useMemo } from 'react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadeForm, useLevel } from 'redux-cascade/react'
import { describe, expect, test } from 'vitest'
import { Boundary } from '../support/Boundary'
import { allowErrors, renderInStore } from '../support/page'
import { shirt } from '../support/shirt'

describe('a cascade that is made in a component', () => {
  const makeShirt = () =>
    createCascade({ name: 'shirt', levels: { size: { options: ['S'] }, fit: { options: ['Slim'] } } })
  const makeTree = () => createTreeCascade({ name: 'shirt', options: ['S'] })

  async function warningsOf(Parent) {
    console.warn.mockImplementation(() => {})
    const page = renderInStore(<Parent turn={0} />)
    for (const turn of [1, 2, 3, 4]) await act(async () => page.rerender(<Parent turn={turn} />))
    const said = console.warn.mock.calls.flat()
    console.warn.mockClear()
    return said
  }

  test.each([makeShirt, makeTree])(
    'at each render is reported once, though it does not loop (%#)',
    async (make) => {
      function Parent() {
        'use no memo'
        return <CascadeForm cascade={make()} />
      }
      expect(await warningsOf(Parent)).toEqual([expect.stringMatching(/"shirt" is made anew.*useMemo/)])
    },
  )

  test('in useMemo is not reported, however often its dependencies change', async () => {
    function Parent({ turn }) {
      const cascade = useMemo(
        () => createCascade({ name: 'shirt', levels: { size: { options: [turn] } } }),
        [turn],
      )
      return <CascadeForm cascade={cascade} />
    }
    expect(await warningsOf(Parent)).toEqual([])
  })

  test('nor is a tree in useMemo', async () => {
    function Parent({ turn }) {
      const cascade = useMemo(() => createTreeCascade({ name: 'shirt', options: [turn] }), [turn])
      return <CascadeForm cascade={cascade} />
    }
    expect(await warningsOf(Parent)).toEqual([])
  })

  test('nor is one that its module makes again, as in hot reloading', async () => {
    const versions = Array.from({ length: 5 }, makeShirt)
    expect(await warningsOf(({ turn }) => <CascadeForm cascade={versions[turn]} />)).toEqual([])
  })
})

test('a cascade that is made anew at each render is an error, not endless requests', async () => {
  function Careless() {
    'use no memo'
    const cascade = createCascade({ name: 'careless', levels: { size: { load: async () => ['S'] } } })
    return useLevel(cascade, 'size').status
  }
  allowErrors()
  renderInStore(
    <Boundary>
      <Careless />
    </Boundary>,
  )
  expect(await screen.findByText(/"careless".*outside the component/)).toBeVisible()
  expect(console.warn.mock.calls.splice(0)).toEqual([[expect.stringMatching(/"careless" is made anew/)]])
})

test('of two cascades with one name, the one that lost its levels says so once', async () => {
  console.warn.mockImplementation(() => {})
  const rival = createCascade({ name: 'shirt', levels: { colour: { options: ['Red'] } } })
  renderInStore(
    <>
      <CascadeForm cascade={shirt} />
      <CascadeForm cascade={rival} />
    </>,
  )
  await userEvent.click(screen.getByRole('combobox', { name: 'colour' }))
  expect(console.warn.mock.calls.splice(0)).toEqual([
    [expect.stringMatching(/Two cascades are named "shirt"/)],
  ])
})
