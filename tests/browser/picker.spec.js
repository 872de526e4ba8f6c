import { expect, test } from './support/test.js'

/** Shows the picker across the page, with focus on the button before it. */
async function load(stage, props, config, dir) {
  await stage.show(
    'Picker',
    { ...props, config },
    { dir, css: '#root { display: block; max-inline-size: none }' },
  )
  await stage.button('Before').focus()
}

const output = (stage) => stage.page.locator('output')
const expectDone = (stage, values) => expect(output(stage)).toHaveText(JSON.stringify(values))

for (const [dir, forward, back] of [
  ['ltr', 'ArrowRight', 'ArrowLeft'],
  ['rtl', 'ArrowLeft', 'ArrowRight'],
]) {
  test(`arrow keys cross the columns, ${dir}`, async ({ stage }) => {
    await load(stage, {}, {}, dir)
    await stage.press('Tab', 'ArrowDown', forward, forward)
    await stage.expectActive('Innsbruck')
    const [first, second] = await Promise.all([0, 1].map((index) => stage.list.nth(index).boundingBox()))
    expect(second.x > first.x).toBe(dir === 'ltr')
    await stage.expectNoAxeViolations()
    await stage.press(back, 'ArrowDown', 'Enter')
    await expectDone(stage, ['Austria', 'Vienna'])
    await expect(stage.combobox).toBeFocused()
  })
}

test('a long column is windowed, and opens at its saved row @journey', async ({ stage }) => {
  await load(stage, { initialValues: ['Brazil', 'Bahia', 'Town 4000'] })
  await stage.combobox.click()
  await stage.expectActive('Town 4000')
  expect(await stage.role('option').count()).toBeLessThan(40)
  await stage.press('End')
  await stage.expectActive('Town 5000')
})

test('resting on a row expands it, and chooses nothing', async ({ stage }) => {
  await load(stage, { expandOnHover: true })
  await stage.combobox.click()
  await stage.option('Austria').hover()
  await stage.option('Tyrol').hover()
  await expect(stage.option('Kufstein')).toBeVisible()
  await stage.option('Vienna').hover()
  await expect(stage.option('Kufstein')).toBeHidden()
  await expect(output(stage)).toBeEmpty()
  await stage.option('Vienna').click()
  await expectDone(stage, ['Austria', 'Vienna'])
})

test('a failed column, and search results, pass axe @journey', async ({ stage }) => {
  await load(stage, { searchable: true })
  await stage.combobox.click()
  await stage.option('Chile').click()
  await expect(stage.button('Retry')).toBeVisible()
  await stage.expectAnnounced('Region: Down')
  await stage.expectNoAxeViolations()
  await stage.type('kuf aus')
  await stage.expectActive('Austria / Tyrol / Kufstein')
  await stage.expectNoAxeViolations()
  await stage.press('Escape')
  await expect(stage.popup).toBeHidden()
  await expect(output(stage)).toBeEmpty()
})

test('checks are made by box and by key, and Tab reaches Done @journey', async ({ stage }) => {
  await load(stage, {}, { multiple: true })
  await stage.combobox.click()
  await stage.option('Brazil').locator('.cascade-check').click()
  await stage.option('Austria').click()
  await stage.press('End', 'Space')
  await expect(stage.option('Austria')).toHaveAttribute('aria-checked', 'mixed')
  await stage.expectNoAxeViolations()
  await stage.press('Tab')
  await expect(stage.button('Done')).toBeFocused()
  await stage.press('Enter')
  await expectDone(stage, [['Brazil'], ['Austria', 'Vienna']])
  await expect(stage.combobox).toBeFocused()
})

test('Tab leaves it, closed and unchanged', async ({ stage }) => {
  await load(stage)
  await stage.press('Tab', 'ArrowDown', 'ArrowRight', 'Tab')
  await expect(stage.role('link', 'After')).toBeFocused()
  await expect(stage.popup).toBeHidden()
  await expect(output(stage)).toBeEmpty()
})

for (const searchable of [false, true]) {
  test(`from a button of the app's own${searchable ? ', with search' : ''}`, async ({ stage }) => {
    await load(stage, { ownButton: true, searchable })
    await stage.press('Tab', 'Enter', 'ArrowDown')
    await stage.expectActive('Austria')
    await stage.expectNoAxeViolations()
    await stage.type('mon')
    await stage.press('Enter')
    await expectDone(stage, ['Monaco'])
    await expect(stage.button('Move')).toBeFocused()
  })

  test(`inline${searchable ? ', with search' : ''}`, async ({ stage }) => {
    await load(stage, { inline: true, searchable })
    await stage.option('Austria').click()
    await stage.press('ArrowDown', 'ArrowDown', 'Enter')
    await expectDone(stage, ['Austria', 'Vienna'])
    await stage.expectNoAxeViolations()
  })
}

test('an inline picker with a saved value does not scroll the page to itself', async ({ stage }) => {
  await load(stage, {
    inline: true,
    initialValues: ['Brazil', 'Bahia', 'Town 4000'],
    style: { marginTop: 3000 },
  })
  await expect(stage.option('Town 4000')).toBeAttached()
  await expect.poll(() => stage.list.last().evaluate((list) => list.scrollTop)).toBeGreaterThan(0)
  expect(await stage.page.evaluate(() => scrollY)).toBe(0)
})

test('on a phone, it steps through the levels, with Back', async ({ phone }) => {
  await load(phone)
  await phone.combobox.tap()
  await phone.option('Brazil').tap()
  await expect(phone.list).toHaveCount(1)
  await expect(phone.popup).toBeInViewport({ ratio: 0.99 })
  await phone.expectNoAxeViolations()
  await phone.button('Back').tap()
  for (const name of ['Austria', 'Tyrol', 'Kufstein']) await phone.option(name).tap()
  await expectDone(phone, ['Austria', 'Tyrol', 'Kufstein'])
})

for (const [searchable, dir] of [
  [false, 'ltr'],
  [true, 'ltr'],
  [false, 'rtl'],
]) {
  test(`a narrow field keeps a path’s last step readable${searchable ? ', with search' : ''}, ${dir}`, async ({
    stage,
  }) => {
    const props = { searchable, initialValues: ['Austria', 'Tyrol', 'Innsbruck'] }
    await stage.show('Picker', props, { dir, css: '#root { display: block; inline-size: 190px }' })
    const last = stage.page.locator('.cascade-value > [data-path] > :last-child')
    await expect(last).toHaveText('/ Innsbruck')
    const [step, control] = await Promise.all([
      last.boundingBox(),
      stage.page.locator('.cascade-control').boundingBox(),
    ])
    expect(step.x).toBeGreaterThan(control.x)
    expect(step.x + step.width).toBeLessThan(control.x + control.width)
    expect(await last.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0)
    await stage.expectNoAxeViolations()

    await stage.page.locator('.cascade-field').evaluate((field) => (field.style.minInlineSize = '320px'))
    await expect(last).toHaveCount(0)
  })
}

test('an inline picker that is left halfway shows its value again, and the press still lands', async ({
  stage,
}) => {
  await load(stage, { inline: true, layout: 'steps', initialValues: ['Monaco'] })
  await stage.page.getByRole('option', { name: 'Brazil' }).click()
  await stage.page.getByRole('option', { name: 'Bahia' }).click()
  await stage.page.locator('a').click()
  await expect(stage.page.getByRole('option', { name: 'Monaco' })).toHaveAttribute('aria-selected', 'true')
  expect(await stage.page.evaluate(() => location.hash)).toBe('#after')
})

for (const [kind, props] of [
  ['a field', {}],
  ['a search box', { searchable: true }],
  ['an inline picker', { inline: true }],
  ['a button', { ownButton: true }],
]) {
  const box = (stage, name) => stage.page.locator(`.cascade-column input[aria-label="${name}"]`)

  test(`custom values are typed by keys alone, in ${kind}`, async ({ stage }) => {
    await load(stage, { takesText: true, ...props })
    await stage.press('Tab', props.ownButton ? 'Enter' : 'ArrowDown', 'Home', 'Enter')
    await expect(box(stage, 'State')).toBeFocused()
    await stage.press(...'Kent', 'Enter')
    await stage.expectActive('Bath')
    await stage.expectNoAxeViolations()
    await stage.press('Tab', 'Tab')
    await expect(box(stage, 'City')).toBeFocused()
    await stage.press(...'Deal', 'Enter')
    await expectDone(stage, { country: 'Britain', state: 'Kent', city: 'Deal' })
  })

  test(`a text box takes a click, and gives focus back as it goes, in ${kind}`, async ({ stage }) => {
    await load(stage, { takesText: true, ...props })
    if (!props.inline) await (props.ownButton ? stage.button('Move') : stage.combobox).click()
    await stage.option('Britain').click()
    await expect(box(stage, 'State')).toBeFocused()
    await stage.option('Brazil').click()
    await stage.press('Home', 'Enter')
    await box(stage, 'City').click()
    await stage.press(...'Le')
    await stage.button('Done').click()
    await expectDone(stage, { country: 'Brazil', state: 'Bahia', city: 'Le' })
  })
}
