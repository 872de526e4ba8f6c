export { useCascade, type CascadeHandle } from './components/cascade/useCascade'
export { useLevel, type LevelHandle } from './components/cascade/useLevel'
export { MessagesProvider, type Messages } from './components/base/messages'
export { StoreContextProvider } from './components/base/storeHooks'
export type { MenuItem } from './components/menu/menu'

export { CascadeForm } from './components/form/native/CascadeForm'
export { CascadePicker } from './components/picker/native/CascadePicker'
export { CascadeSelect } from './components/form/native/CascadeSelect'
export {
  Dropdown,
  useDropdown,
  type DropdownHandle,
  type DropdownProps,
} from './components/dropdown/native/Dropdown'
export { Menu, useMenu, type MenuHandle } from './components/menu/native/Menu'
export { ThemeProvider, type ThemeProps } from './components/base/native/theme'
