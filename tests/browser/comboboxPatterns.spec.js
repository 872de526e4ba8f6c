// The W3C's combobox and listbox patterns, over every way to build a dropdown.
import { expect, test } from './support/test.js'

const VARIANTS = ['finished', 'parts', 'written-out parts', 'function children', 'hook', 'cascade level']

for (const variant of VARIANTS) {
  async function focusField(stage, props) {
    await stage.show('Field', { variant, ...props })
    await expect(stage.combobox).not.toHaveAttribute('aria-disabled')
    await stage.button('Before').focus()
    await stage.press('Tab')
    await expect(stage.field('Fruit')).toBeFocused()
  }

  /** Presses each key in turn, and checks the row that it leads to. */
  async function walk(stage, steps) {
    for (const [key, label] of steps) {
      await stage.press(key)
      await stage.expectActive(label)
    }
  }

  test.describe(`select-only combobox, ${variant}`, () => {
    test('has the roles and states, and works by mouse', async ({ stage }) => {
      await focusField(stage, { defaultValue: 'fig' })
      await expect(stage.combobox).toHaveAttribute('aria-expanded', 'false')
      await expect(stage.combobox).toHaveAttribute('aria-haspopup', 'listbox')
      await expect(stage.combobox).toHaveText('Fig')
      await stage.combobox.click()
      await expect(stage.combobox).toHaveAttribute('aria-expanded', 'true')
      await expect(stage.role('listbox', 'Fruit')).toHaveId(
        await stage.combobox.getAttribute('aria-controls'),
      )
      await expect(stage.page.getByRole('option', { selected: true })).toHaveText(['Fig'])
      await expect(stage.page.getByRole('option', { disabled: true })).toHaveText(['Cherry'])
      await stage.expectActive('Fig')
      await stage.expectNoAxeViolations()
      await stage.option('Cherry').click({ force: true })
      await stage.option('Date').click()
      await expect(stage.list).toBeHidden()
      await expect(stage.combobox).toBeFocused()
      await stage.expectCalls('"date"')
    })

    test('opens by each key, and Escape changes nothing', async ({ stage }) => {
      await focusField(stage, { defaultValue: 'fig' })
      const opensAt = { ArrowDown: 'Fig', 'Alt+ArrowDown': 'Fig', Enter: 'Fig', Space: 'Fig' }
      for (const step of Object.entries({
        ...opensAt,
        ArrowUp: 'Apple',
        Home: 'Apple',
        End: 'Peach',
        k: 'Kiwi',
      }))
        await walk(stage, [step, ['Escape', null]])
      await expect(stage.list).toBeHidden()
      await stage.expectCalls()
    })

    test('moves by keys and by typing, past disabled rows, and stops at the ends', async ({ stage }) => {
      await focusField(stage)
      await walk(stage, [
        ['ArrowDown', 'Apple'],
        ['ArrowUp', 'Apple'],
        ['PageDown', 'Lemon'],
        ['PageDown', 'Peach'],
        ['ArrowDown', 'Peach'],
        ['PageUp', 'Blueberry'],
        ['ArrowDown', 'Date'],
        ['End', 'Peach'],
        ['Home', 'Apple'],
      ])
      await stage.type('bbb')
      await stage.expectActive('Blueberry')
      await stage.press('Home')
      await stage.type('passion p')
      await stage.expectActive('Passion pear')
    })

    test('chooses by Enter, Space, Alt+Up and Tab', async ({ stage }) => {
      await focusField(stage, { defaultValue: 'apple' })
      for (const key of ['Enter', 'Space', 'Alt+ArrowUp', 'Tab']) {
        await stage.press('ArrowDown', 'ArrowDown', key)
        await expect(stage.list).toBeHidden()
      }
      await stage.expectCalls('"apricot"', '"banana"', '"blackberry"', '"blueberry"')
      await expect(stage.button('After')).toBeFocused()
    })
  })

  test.describe(`editable combobox, ${variant}`, () => {
    test('filters, announces the count, and chooses by Enter, click and Tab', async ({ stage }) => {
      await focusField(stage, { searchable: true })
      await expect(stage.combobox).toHaveAttribute('aria-autocomplete', 'list')
      await stage.type('BL')
      await expect(stage.role('option')).toHaveText(['Blackberry', 'Blueberry'])
      await stage.expectAnnounced('2 results')
      await stage.expectNoAxeViolations()
      await stage.press('ArrowDown', 'Enter')
      await expect(stage.combobox).toHaveValue('Blueberry')
      await stage.combobox.click()
      await stage.type('li')
      await stage.option('Lime').click()
      await expect(stage.combobox).toBeFocused()
      await stage.combobox.fill('kiw')
      await stage.press('Tab')
      await expect(stage.button('After')).toBeFocused()
      await stage.expectCalls('"blueberry"', '"lime"', '"kiwi"')
    })

    test('wraps round, and leaves the editing keys to the text', async ({ stage }) => {
      await focusField(stage, { searchable: true })
      await stage.press('Alt+ArrowDown')
      await expect(stage.list).toBeVisible()
      await stage.expectActive(null)
      await walk(stage, [
        ['Escape', null],
        ['ArrowUp', 'Peach'],
        ['ArrowDown', 'Apple'],
        ['ArrowUp', 'Peach'],
        ['Escape', null],
        ['ArrowDown', 'Apple'],
        ['m', 'Mango'],
        ['Home', null],
        ['e', 'Lemon'],
        ['End', null],
        ['ArrowDown', 'Lemon'],
        ['ArrowLeft', null],
      ])
      await expect(stage.combobox).toHaveValue('em')
      await stage.press('Escape')
      await expect(stage.combobox).toHaveValue('')
      await stage.expectCalls()
    })
  })

  test(`multi-select listbox, ${variant}`, async ({ stage }) => {
    await focusField(stage, { multiple: true })
    const chosen = stage.page.getByRole('option', { selected: true })
    await stage.press('ArrowDown', 'Space')
    await expect(stage.list).toHaveAttribute('aria-multiselectable', 'true')
    await expect(stage.option('Banana')).toHaveAttribute('aria-selected', 'false')
    await stage.press('Shift+ArrowDown')
    await expect(chosen).toHaveText(['Apple', 'Apricot'])
    await stage.expectNoAxeViolations()
    await stage.press('ArrowDown', 'ArrowDown', 'Shift+Space')
    await expect(chosen).toHaveText(['Apple', 'Apricot', 'Banana', 'Blackberry'])
    await stage.press('Control+a')
    await expect(chosen).toHaveCount(15)
    await stage.press('Control+a', 'End', 'ArrowUp', 'Control+Shift+End')
    await expect(chosen).toHaveText(['Passion pear', 'Peach'])
    await stage.press('Home', 'ArrowDown', 'Control+Shift+Home', 'Enter')
    await expect(chosen).toHaveText(['Apricot', 'Passion pear', 'Peach'])
    await stage.press('Tab')
    await expect(stage.list).toBeHidden()
    await expect(stage.button('After')).toBeFocused()
  })
}
