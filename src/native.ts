export { useCascade, type CascadeHandle } from './hooks/useCascade'
export { useLevel, type LevelHandle } from './hooks/useLevel'
export { MessagesProvider, type Messages } from './hooks/messages'
export type { MenuItem } from './hooks/menuItems'

export { useDropdown, type DropdownHandle } from './components/native/useDropdown'
export { useMenu, type MenuHandle } from './components/native/useMenu'

export { CascadeForm } from './components/native/CascadeForm'
export { CascadePicker } from './components/native/CascadePicker'
export { CascadeSelect } from './components/native/CascadeSelect'
export { Dropdown, type DropdownProps } from './components/native/Dropdown'
export { Menu } from './components/native/Menu'
export { ThemeProvider, type ThemeProps } from './components/native/theme'
