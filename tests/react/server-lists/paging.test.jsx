import { fireEvent, screen, waitFor } from '@testing-library/react'
import { Dropdown } from 'redux-cascade/react'
import { describe, expect, test, vi } from 'vitest'
import { field, highlighted, optionTexts, renderInStore } from '../support/page'

describe('pages', () => {
  const page = (from) => ({
    items: Array.from({ length: 10 }, (_, index) => ({ id: from + index, name: `Row ${from + index}` })),
    next: from < 20 ? from + 10 : null,
  })

  test('load once each as the user arrows or scrolls, and the highlight stays', async () => {
    const load = vi.fn(async (_, { cursor = 0 }) => page(cursor))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await user.click(field('Row'))
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    expect(screen.getAllByRole('option')[0]).toHaveAttribute('aria-setsize', '-1')
    await user.keyboard('{End}')
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
    expect(highlighted('Row')).toBe('Row 9')
    fireEvent.scroll(screen.getByRole('listbox'))
    fireEvent.scroll(screen.getByRole('listbox'))
    await waitFor(() => expect(optionTexts()).toHaveLength(30))
    await user.keyboard('{Escape}{ArrowDown}')
    expect(new Set(optionTexts()).size).toBe(30)
    expect(load.mock.calls.map(([, { cursor }]) => cursor)).toEqual([undefined, 10, 20])
  })

  test('load only the next when End opens the list', async () => {
    const load = vi.fn(async (_, { cursor = 0 }) => page(cursor))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await waitFor(() => expect(field('Row')).not.toHaveAttribute('data-loading'))
    await user.keyboard('{Tab}{End}')
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
    expect([highlighted('Row'), load.mock.calls.length]).toEqual(['Row 9', 2])
  })

  test('leave a value of a later page alone when the user opens the list and tabs on', async () => {
    const onChange = vi.fn()
    const { user } = renderInStore(
      <Dropdown
        label="Row"
        load={async () => page(0)}
        nextCursor="next"
        defaultValue={25}
        onChange={onChange}
      />,
    )
    await user.keyboard('{Tab}{Enter}')
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    await user.tab()
    expect(onChange).not.toHaveBeenCalled()
  })

  test('keep the earlier ones when one fails, and it can be retried', async () => {
    const load = vi
      .fn()
      .mockResolvedValueOnce(page(0))
      .mockRejectedValueOnce(new Error('Busy'))
      .mockResolvedValue(page(20))
    const { user } = renderInStore(<Dropdown label="Row" load={load} nextCursor="next" />)
    await user.click(field('Row'))
    await waitFor(() => expect(optionTexts()).toHaveLength(10))
    await user.keyboard('{End}')
    await screen.findByText('Busy')
    expect(optionTexts()).toHaveLength(10)
    await user.click(screen.getByRole('button', { name: 'Retry' }))
    await waitFor(() => expect(optionTexts()).toHaveLength(20))
  })

  test('a saved value on page three gets its label from the look-up', async () => {
    const lookup = vi.fn(async (values) => values.map((id) => ({ id, name: `Row ${id}` })))
    renderInStore(
      <Dropdown label="Row" load={async () => page(0)} nextCursor="next" lookup={lookup} value={25} />,
    )
    await waitFor(() => expect(field('Row')).toHaveTextContent('Row 25'))
    expect(field('Row')).not.toHaveAttribute('aria-invalid')
    expect(lookup).toHaveBeenCalledOnce()
  })
})
