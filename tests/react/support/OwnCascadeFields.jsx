import { useRef } from 'react'
import { useController } from 'react-hook-form'
import { useStore } from 'react-redux'
import { CascadeSelect, useCascade } from 'redux-cascade/react'

/** The glue that apps wrote for react-hook-form before the package had an entry for it. It must keep working. */
export function CascadeFields({ cascade, name }) {
  const store = useStore()
  const comboboxes = useRef(new Map())
  const { selectLevel, selectLevelNames } = cascade.selectors
  // Validation cannot wait for a render, so it asks the store.
  const firstProblem = () =>
    selectLevelNames(store.getState()).find((level) => selectLevel(store.getState(), level).blocksSubmit)

  const { field, fieldState } = useController({
    name,
    exact: false,
    rules: {
      async validate(values) {
        // `setValue` validates before it renders.
        if (values) store.dispatch(cascade.actions.setValues(values))
        // A value is known to be good only once its list has come.
        await cascade.actions.settled()(store.dispatch)
        const level = firstProblem()
        return !level || `Choose a ${selectLevel(store.getState(), level).label.toLowerCase()}`
      },
    },
  })
  const { levels, missing } = useCascade(cascade, {
    values: field.value ?? null,
    onChange: (values, reason) => reason !== 'set' && field.onChange(values),
  })
  field.ref({ focus: () => comboboxes.current.get(firstProblem() ?? levels[0])?.focus() })

  return levels.map((level) => (
    <CascadeSelect
      key={level}
      cascade={cascade}
      level={level}
      ref={(element) => void comboboxes.current.set(level, element)}
      disabled={field.disabled}
      onBlur={field.onBlur}
      error={level === missing[0] && fieldState.error?.message}
    />
  ))
}
