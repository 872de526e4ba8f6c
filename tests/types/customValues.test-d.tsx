import { createCascade } from 'redux-cascade'
import { CascadeForm, Dropdown, useDropdown, type DropdownProps } from 'redux-cascade/react'
import { expectTypeOf } from 'vitest'

const people = [{ id: 1, name: 'Ada', away: false }]
const sizes = [{ value: 'small', label: 'Small', stock: 0 }] as const
declare const person: number | string | null
declare function setPerson(value: typeof person): void

export const withText = (
  <Dropdown
    options={people}
    allowCustomValue
    isOptionDisabled={({ data }) => Boolean(data?.away)}
    onChange={(value) => expectTypeOf(value).toEqualTypeOf<number | string | null>()}
  />
)

export const controlled = <Dropdown options={people} allowCustomValue value={person} onChange={setPerson} />

export const toldApart = (
  <Dropdown
    options={sizes}
    allowCustomValue
    multiple
    isOptionDisabled={({ stock }) => stock === 0}
    onChange={(values, option) => {
      expectTypeOf(values).toEqualTypeOf<string[]>()
      if (option && !option.custom) expectTypeOf(option.stock).toEqualTypeOf<0>()
    }}
  />
)

export const withoutText = (
  <Dropdown options={people} onChange={(value) => expectTypeOf(value).toEqualTypeOf<number | null>()} />
)

export const Wrapper = (props: DropdownProps<(typeof people)[number], false, number>) => (
  <Dropdown {...props} />
)

export const AnyWrapper = <Row, Multiple extends boolean, V extends string | number>(
  props: DropdownProps<Row, Multiple, V>,
) => <Dropdown {...props} />

export function useSize(): void {
  expectTypeOf(useDropdown({ options: people, allowCustomValue: true }).value).toEqualTypeOf<
    number | string | null
  >()
}

const team = createCascade({ name: 'team', levels: { lead: { options: people } } })

export const onLevel = (
  <CascadeForm
    cascade={team}
    fields={{ lead: { isOptionDisabled: ({ value }) => value === 1, onCreate: async (text) => text.length } }}
  />
)
