import { createCascade, createTreeCascade, type Cascade, type Option } from 'redux-cascade'
import { CascadeForm, Dropdown, useLevel } from 'redux-cascade/react'
import { buildState } from 'redux-cascade/testing'
import { expectTypeOf } from 'vitest'

declare const state: unknown
const places = [{ id: 1, name: 'One' }]

const address = createCascade({
  name: 'address',
  context: (root: { language: string }) => root.language,
  levels: (form) =>
    form
      .level('country', { options: places, lazy: true })
      .level('state', {
        parents: ['country'],
        options: ({ country }) => (expectTypeOf(country).toEqualTypeOf<number>() ? places : []),
        when(ancestors, { context }) {
          expectTypeOf(ancestors).toEqualTypeOf<{ country: number | null }>()
          return context === 'en'
        },
      })
      .level('city', {
        parents: ['state'],
        allowCustomValue: true,
        options: (ancestors) =>
          expectTypeOf(ancestors).toEqualTypeOf<{ country: number; state: number | null }>() ? places : [],
      })
      .level('tags', {
        parents: ['city'],
        multiple: true,
        options: ({ city }) => (expectTypeOf(city).toBeNullable() ? ['a'] : []),
      }),
})

// What comes out is plain, and a custom value is text.
expectTypeOf(address.selectors.selectValues(state)).toEqualTypeOf<{
  country: number | null
  state: number | null
  city: number | string | null
  tags: readonly string[]
}>()
expectTypeOf(address).toExtend<Cascade>()

address.actions.select('country', { value: 1, label: 'One' })
address.actions.select('country', { label: 'One' })
address.actions.select('city', { value: 'Deal', label: 'Deal', custom: true })
address.actions.select('tags', ['a', { value: 'b', label: 'B' }, { label: 'C' }])
address.instance('billing').actions.setValues(address.selectors.selectSelected(state))
address.actions.load('country')
// @ts-expect-error a misspelt level
address.actions.load('county')
// @ts-expect-error a label does not change the type of the value
address.actions.select('country', { value: 'one', label: 'One' })
// @ts-expect-error a row is no labelled value
address.actions.setValues({ country: places[0] })
address.schema(undefined, undefined, { trustLabels: true })
buildState(address, { country: { value: { value: 1, label: 'One' } } })

createTreeCascade({ name: 'tree', options: places }).actions.setValues([
  1,
  { value: 2, label: 'Two' },
  { label: '3' },
])
createTreeCascade({ name: 'tree', options: places, multiple: true }).actions.setValues([
  [{ value: 1, label: 'One' }],
])

createCascade({
  name: 'json',
  levels: {
    country: { url: '/countries', lazy: true, allowCustomValue: 'whenEmpty' },
    state: { url: '/states', parents: ['country'], when: ({ country }) => country !== 'sg' },
    // The app's own key, as before there was one of that name.
    city: { url: '/cities', when: { field: 'state' }, lazy: 'yes' },
  },
})

export function Fields({ chosen }: { chosen: Option<number> }) {
  const level = useLevel(address, 'country')
  expectTypeOf(level.hidden).toEqualTypeOf<boolean>()
  level.load()
  level.select(chosen)
  return (
    <>
      <CascadeForm cascade={address} initialValues={{ country: chosen, state: { label: 'One' } }} />
      <Dropdown
        options={places}
        value={{ value: 1, label: 'One' }}
        onChange={(value) => value satisfies number | null}
      />
      <Dropdown
        url="/places"
        lazy
        multiple
        value={[chosen]}
        onChange={(value) => expectTypeOf(value).toEqualTypeOf<number[]>()}
      />
      <Dropdown options={places} defaultValue={{ label: 'One' }} />
    </>
  )
}
