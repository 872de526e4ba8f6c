import { useDispatch, useSelector } from 'react-redux'
import { createCascade } from 'redux-cascade'
import { CascadeSelect, Dropdown } from 'redux-cascade/react'
import { getJson } from '../../store/requests'
import { sessionSlice } from '../../store/sessionSlice'
import type { RootState } from '../../store/store'

const selectLanguage = (state: RootState) => state.session.language

const trip = createCascade({
  name: 'trip',
  context: selectLanguage,
  levels: (form) =>
    form.level('destination', {
      label: 'Destination',
      async load(_, request) {
        const language = request.context
        const names = new Intl.DisplayNames(language, { type: 'region' })
        const rows = await getJson<{ id: string }[]>(
          '/api/countries',
          {},
          request,
        )
        return rows
          .map(({ id }) => ({ id, name: names.of(id) ?? id }))
          .sort((a, b) => a.name.localeCompare(b.name, language))
      },
    }),
})

const languages = [
  { value: 'en', label: 'English' },
  { value: 'de', label: 'Deutsch' },
  { value: 'el', label: 'Ελληνικά' },
]

export default function Language() {
  const dispatch = useDispatch()
  const { languageChosen } = sessionSlice.actions
  return (
    <>
      <Dropdown
        label="Language"
        options={languages}
        value={useSelector(selectLanguage)}
        onChange={(value) => value && dispatch(languageChosen(value))}
      />
      <CascadeSelect cascade={trip} level="destination" searchable />
    </>
  )
}
