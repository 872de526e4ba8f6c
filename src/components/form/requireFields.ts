import { definitionOf } from '../../features/cascade/cascade'
import { fail } from '../../features/report'

/** Throws for a cascade that a form cannot lay out as fields by itself. */
export function requireFields(cascade: unknown): void {
  if (definitionOf(cascade).tree?.multiple) {
    fail('A tree with `multiple` has no fields of its own.', 'Put a `<CascadePicker>` inside the form.')
  }
}
