import { createRef } from 'react'
import { createCascade, createTreeCascade, type Cascade, type Path, type TreeCascade } from 'redux-cascade'
import {
  CascadeForm,
  CascadePicker,
  CascadeSelect,
  Dropdown,
  useCascade,
  useDropdown,
  useLevel,
} from 'redux-cascade/react'
import { CascadeFields } from 'redux-cascade/react-hook-form'
import { expectTypeOf } from 'vitest'

const address = createCascade({
  name: 'address',
  levels: (form) =>
    form.level('country', { options: [{ code: 'CH', name: 'Switzerland' }] }).level('cities', {
      parents: ['country'],
      multiple: true,
      load: async () => [{ id: 1, name: 'Bern', people: 5 }],
    }),
})
type Address = { country: string | null; cities: readonly number[] }
const tree = createTreeCascade({ name: 'tree', options: [{ id: 1, name: 'Root' }] })
export const anyCascade: Cascade = address
export const anyTree: TreeCascade = tree
const fruit = [{ value: 1, label: 'Apple', icon: <i /> }]
const users = [{ id: 1, login: 'root', name: 'Root' }]

export function Hooks() {
  expectTypeOf(useCascade(address).values).toEqualTypeOf<Address>()
  expectTypeOf(useLevel(address, 'cities').selected[0]?.data?.people).toEqualTypeOf<number | undefined>()
  expectTypeOf(useDropdown({ options: fruit }).value).toEqualTypeOf<number | null>()
  expectTypeOf(useDropdown({ options: ['a'], multiple: true }).value).toEqualTypeOf<string[]>()
  // @ts-expect-error a misspelt level
  useLevel(address, 'contry')
  // @ts-expect-error a value of the wrong type
  useLevel(address, 'country').select(1)
}

export const cascades = (
  <>
    <CascadeForm
      cascade={address}
      initialValues={{ cities: ['1'] }}
      onSubmit={(values) => expectTypeOf(values).toEqualTypeOf<Address>()}
    />
    <CascadeForm
      cascade={tree}
      initialValues={{ leaf: 1 }}
      onSubmit={(path) => expectTypeOf(path).toEqualTypeOf<Path>()}
    />
    <CascadeSelect
      cascade={address.instance(1)}
      level="cities"
      onChange={(ids) => expectTypeOf(ids).toEqualTypeOf<readonly number[]>()}
    />
    <CascadePicker
      cascade={address}
      label="Place"
      onDone={(values) => expectTypeOf(values).toEqualTypeOf<Address>()}
    />
    <CascadePicker
      cascade={address}
      label="Place"
      value={{ country: { label: 'Switzerland' }, cities: [{ value: 1, label: 'Bern' }] }}
      isOptionDisabled={({ data }) => Boolean(data && 'people' in data && data.people < 5)}
    />
    <CascadePicker
      cascade={tree}
      label="Node"
      initialValues={[{ value: 1, label: 'Root' }, { label: 'Leaf' }]}
      isOptionDisabled={({ data }) => data?.name === 'Root'}
    />
    <CascadeFields
      cascade={address}
      name="address"
      initialValues={{ country: { value: 'CH', label: 'Schweiz' } }}
    />
    {/* @ts-expect-error a misspelt level */}
    <CascadeFields cascade={address} name="address" initialValues={{ contry: 'CH' }} />
    {/* @ts-expect-error a misspelt level */}
    <CascadeSelect cascade={address} level="city" />
    {/* @ts-expect-error a misspelt level */}
    <CascadeForm cascade={address} fields={{ city: {} }} />
  </>
)

export const dropdowns = (
  <>
    <Dropdown
      label="Fruit"
      options={fruit}
      renderOption={({ icon }) => icon}
      onChange={(value) => expectTypeOf(value).toEqualTypeOf<number | null>()}
    />
    <Dropdown
      label="User"
      options={users}
      onChange={(_, option) => expectTypeOf(option?.data?.login).toEqualTypeOf<string | undefined>()}
    />
    <Dropdown label="User" options={users} valueField="login" defaultValue="root" />
    <Dropdown
      label="User"
      options={users}
      valueField={(user) => user.login}
      onChange={(login) => expectTypeOf(login).toEqualTypeOf<string | null>()}
    />
    <Dropdown
      label="User"
      load={async () => users}
      onChange={(id) => expectTypeOf(id).toEqualTypeOf<number | null>()}
    />
    <Dropdown label="User" load={async () => ({ items: users })} />
    <Dropdown label="User" options={users} valueField="login" onChange={(login) => login === 'root'} />
    <Dropdown
      label="User"
      url="/users"
      value={1 as number | null}
      onChange={(id) => expectTypeOf(id).toEqualTypeOf<number | null>()}
    />
    <Dropdown label="Letters" options={['a']} multiple defaultValue={['a']} ref={createRef<HTMLElement>()} />
    {/* @ts-expect-error several values need `multiple` */}
    <Dropdown label="Letters" options={['a']} value={['a']} />
    <Dropdown.Root options={fruit}>
      <Dropdown.Trigger as="a" href="#" />
      {/* @ts-expect-error a button has no href */}
      <Dropdown.Trigger href="#" />
    </Dropdown.Root>
  </>
)
