import { act, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { field, isEnabled } from './support/page'

test("the README's first example runs as printed", async () => {
  const [, example] = /```tsx\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))
  const file = resolve(`test-results/readme-${process.pid}.tsx`)
  mkdirSync('test-results', { recursive: true })
  writeFileSync(file, example)
  onTestFinished(() => rmSync(file))
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})

  document.body.innerHTML = '<div id="root"></div>'
  await act(() => import(/* @vite-ignore */ file))
  for (const [name, label] of [
    ['Country', 'Brazil'],
    ['Region', 'Paraná'],
    ['City', 'Londrina'],
  ]) {
    await waitFor(() => expect(isEnabled(field(name))).toBe(true))
    await userEvent.click(field(name))
    await userEvent.click(screen.getByRole('option', { name: label }))
  }
  await userEvent.click(screen.getByRole('button', { name: 'Submit' }))
  expect(log).toHaveBeenCalledExactlyOnceWith({ country: 'Brazil', region: 'Paraná', city: 'Londrina' })
})
