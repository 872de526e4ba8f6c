type FieldPart =
  | 'field'
  | 'label'
  | 'control'
  | 'combobox'
  | 'native'
  | 'value'
  | 'chips'
  | 'chip'
  | 'remove'
  | 'message'
  | 'link'
type ListPart = 'popup' | 'list' | 'option' | 'text' | 'groupLabel' | 'notice'
type MenuPart = 'menu' | 'panel' | 'icon' | 'hint' | 'separator'
type PickerPart =
  'picker' | 'inline' | 'search' | 'columns' | 'column' | 'check' | 'breadcrumb' | 'back' | 'crumb'
type FormPart = 'form' | 'actions' | 'button'

/** A class to add to each part, keyed as the stylesheet's are: `groupLabel` for `cascade-group-label`. */
export type ClassNames = {
  [Part in FieldPart | ListPart | MenuPart | PickerPart | FormPart]?: string | undefined
}

/** One of the stylesheet's classes, and the app's after it. */
export const withClass = (own: string, added: string | undefined): string => (added ? `${own} ${added}` : own)

/** Each part has the form's class, and then the field's own. */
export function joinClassNames(
  form: ClassNames | undefined,
  field: ClassNames | undefined,
): ClassNames | undefined {
  if (!form || !field) return form ?? field
  const joined = { ...field }
  for (const part of Object.keys(form) as (keyof ClassNames)[])
    if (form[part]) joined[part] = withClass(form[part], field[part])
  return joined
}
