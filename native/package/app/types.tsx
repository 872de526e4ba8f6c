// Each expected error would vanish if a published type had decayed to `any`.
import { useRef, type ComponentRef } from 'react'
import { Pressable, type View } from 'react-native'
import { createCascade } from 'redux-cascade'
import {
  CascadeForm,
  CascadePicker,
  CascadeSelect,
  Dropdown,
  Menu,
  ThemeProvider,
  useDropdown,
  useMenu,
} from 'redux-cascade/native'

const cars = createCascade({
  name: 'cars',
  levels: (form) => form.level('make', { options: [{ id: 1, name: 'Saab' }] }),
})

export function Uses() {
  const dropdown = useDropdown({ options: [{ id: 1, name: 'Saab' }], multiple: true })
  const menu = useMenu()
  const ref = useRef<ComponentRef<typeof View>>(null)
  return (
    <>
      <Pressable {...dropdown.getTriggerProps()} onLongPress={() => dropdown.value satisfies number[]} />
      <Pressable {...dropdown.getOptionProps({ index: 0 })} />
      <Pressable {...menu.getTriggerProps()} />
      <Pressable {...menu.getItemProps({ index: 0 })} />
      <CascadeForm cascade={cars} onSubmit={({ make }) => make satisfies number | null} />
      <CascadePicker cascade={cars} label="Car" trigger={(props) => <Pressable {...props} />} />
      <CascadeSelect cascade={cars} level="make" ref={ref} />
      <Menu label="More" trigger={(props) => <Pressable {...props} />} />
      <Dropdown options={[{ id: 1, name: 'Saab' }]} renderOption={({ data }) => data?.name} />

      {/* @ts-expect-error no such level */}
      <CascadeSelect cascade={cars} level="model" />
      {/* @ts-expect-error no such level */}
      <CascadeForm cascade={cars} fields={{ model: {} }} />
      {/* @ts-expect-error the value is a number */}
      <CascadePicker cascade={cars} label="Car" onDone={({ make }) => make?.trim()} />
      {/* @ts-expect-error the value is a number */}
      <Dropdown options={[1, 2]} onChange={(value) => value?.trim()} />
      {/* @ts-expect-error not a style of React Native */}
      <Menu label="More" style={{ float: 'left' }} />
      {/* @ts-expect-error a view has no font */}
      <ThemeProvider styles={{ control: { fontSize: 20 } }} />
    </>
  )
}
