'use client'

export { useCascade, type CascadeHandle } from './hooks/useCascade'
export { useLevel, type LevelHandle } from './hooks/useLevel'
export { MessagesProvider, type Messages } from './hooks/messages'
export type { MenuItem } from './hooks/menuItems'

export { useDropdown, type DropdownHandle } from './hooks/web/useDropdown'
export { useMenu, type MenuHandle } from './hooks/web/useMenu'
export { useOutsideClick } from './hooks/web/useOutsideClick'

export { CascadeForm } from './components/web/CascadeForm'
export { CascadePicker } from './components/web/CascadePicker'
export { CascadeSelect } from './components/web/CascadeSelect'
export { ClickAway } from './components/web/ClickAway'
export { Dropdown } from './components/web/Dropdown'
export type { DropdownProps } from './components/web/DropdownField'
export { Menu } from './components/web/Menu'
