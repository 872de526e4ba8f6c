import { screen } from '@testing-library/react'

export const TREES = [
  { value: 'as', label: 'Ash' },
  { value: 'bi', label: 'Birch' },
  { value: 'bo', label: 'Box', disabled: true },
  { value: 'el', label: 'Élm' },
]

/** The field's input, whether it is a combobox or a text box just now. */
export const box = (name) => screen.queryByRole('combobox', { name }) ?? screen.getByRole('textbox', { name })

export const chips = () =>
  [...document.querySelectorAll('.cascade-chip .cascade-text')].map((chip) => chip.textContent)

/** The line under a field, as it is seen. */
export function message(name) {
  const line = box(name).closest('.cascade-field').querySelector('.cascade-message').cloneNode(true)
  for (const unseen of line.querySelectorAll('.cascade-hidden, button')) unseen.remove()
  return line.textContent
}
