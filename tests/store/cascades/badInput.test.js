import { createCascade } from 'redux-cascade'
import { describe, expect, it } from 'vitest'
import { takeWarnings } from '../support/quietConsole'
import { addressCascade, oneLevel, SAVED } from '../support/sources'
import { drive, started } from '../support/stores'

const options = ['x']

describe('a wrong definition', () => {
  it.each([
    [
      'a cycle',
      { a: { options, parents: ['b'] }, b: { options, optionalParents: ['a'] } },
      /a → b → a form a cycle/,
    ],
    ['its own parent', { a: { options, parents: ['a'] } }, /a → a form a cycle/],
    [
      'an unknown parent',
      { a: { options, parents: ['z'] } },
      /"a" has the unknown parent "z". Use one of "a"/,
    ],
    ['an unknown place', { a: { url: '/{z}' } }, /level "a" has the place \{z\}.*`parents`/],
    ['no source', { a: { label: 'A' } }, /"a" has no source. Give it exactly one of/],
    ['no keys', { a: null }, /"a" has no source/],
    ['two sources', { a: { options, url: '/a' } }, /"a" has the sources "options", "url"/],
    [
      'a repeated level',
      (form) => form.level('a', { options }).level('a', { options }),
      /"a" is declared twice/,
    ],
    [
      'a misspelt word',
      { a: { options, whenEmpty: 'stop' } },
      /"a" has `whenEmpty: "stop"`. Use one of "end"/,
    ],
    ['parents as text', { a: { options }, b: { options, parents: 'a' } }, /"b" needs an array/],
    ['rows as a loader', { a: { load: options } }, /"a" needs a function for `load`/],
    ['a hook as an endpoint', { a: { endpoint: () => {} } }, /"a" needs `api.endpoints/],
    ['the prototype as a name', JSON.parse('{"__proto__":{"url":"/a"}}'), /needs another name/],
    ['no levels', {}, /at least one level/],
  ])('throws at once for %s', (_, levels, message) => {
    expect(() => createCascade({ name: 'form', levels })).toThrow(message)
  })

  it('warns of a key that was meant to name parents, and lets other keys pass', () => {
    createCascade({ name: 'form', levels: { a: { options, hint: 'Ours' }, b: { options, parent: 'a' } } })
    expect(takeWarnings()).toEqual([expect.stringMatching(/"b" has `parent`.*`parents`/)])
  })

  it.each([
    [{ options: async () => options }, /got Promise.*`load`/],
    [{ load: async () => new Response('[]') }, /got Response.*`response.json\(\)`/],
    [{ options: [{ value: true, label: 'Yes' }] }, /a string or a number.*`valueField`/],
  ])('says how to mend a source that gives no usable rows (%#)', async (source, message) => {
    expect((await started(oneLevel(source))).level('item').error.message).toMatch(message)
  })

  it('throws for a place to persist that is none', () => {
    expect(() => oneLevel({ options }, { persist: 'url' })).toThrow(/`persist` of "one" must be `inUrl\(\)`/)
  })

  it('throws without a name', () => {
    expect(() => createCascade({ levels: { a: { options } } })).toThrow(
      /^redux-cascade: A cascade needs a `name`/,
    )
  })
})

describe('a wrong call', () => {
  const { actions, selectors } = addressCascade().address

  it.each([
    [() => actions.select('town', 1), /no level "town". Use one of "country", "region", "city"/],
    [() => selectors.selectLevel({}, 'town'), /no level "town"/],
    [() => actions.select('city', { value: 1 }), /the option's `value`, not the option/],
    [() => actions.select('city', undefined), /"city" cannot take this undefined/],
    [() => actions.setValues({ city: NaN }), /"city" cannot take this number/],
    [() => actions.init({ values: ['ch'] }), /must be an object, by level name/],
  ])('names the cause and the fix: %s', (call, message) => {
    expect(call).toThrow(message)
  })

  it('warns of values that are set before init, and so lost', () => {
    drive(addressCascade().address).setValues(SAVED)
    expect(takeWarnings()).toEqual([expect.stringMatching(/"address".*`init`/)])
  })

  it('warns once of a context that throws, and lets the app’s actions through', async () => {
    const form = await started(oneLevel({ options }, { context: (state) => state.user.id }))
    form.select('item', 'x')
    expect(form.canSubmit()).toBe(true)
    expect(takeWarnings()).toEqual([expect.stringContaining('The `context` of "one" threw')])
  })
})
