import { useClientLayoutEffect } from '../../base/commitHooks'
import { selectLabel, type Combobox } from './comboboxProps'

/** Selects the chosen label whenever it comes back into a focused search box: after a choice, or Escape. */
export function useSelectedLabel({ parts, showsValue, inputText, open }: Combobox): void {
  useClientLayoutEffect(() => selectLabel({ parts, showsValue }), [parts, showsValue, inputText, open])
}
