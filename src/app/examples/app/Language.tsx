import { useMemo } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { createCascade } from 'redux-cascade'
import ar from 'redux-cascade/locales/ar'
import de from 'redux-cascade/locales/de'
import el from 'redux-cascade/locales/el'
import en from 'redux-cascade/locales/en'
import ja from 'redux-cascade/locales/ja'
import {
  CascadeSelect,
  Dropdown,
  MessagesProvider,
  type Messages,
} from 'redux-cascade/react'
import { getJson, prepareHeaders } from '../../store/requests'
import { sessionSlice } from '../../store/sessionSlice'
import type { RootState } from '../../store/store'

const selectLanguage = (state: RootState) => state.session.language

const trip = createCascade({
  name: 'trip',
  context: selectLanguage,
  prepareHeaders,
  levels: (form) =>
    form
      .level('destination', {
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
      })
      .level('area', {
        label: 'Area',
        parents: ['destination'],
        url: '/api/countries/{destination}/regions',
      }),
})

const languages = [
  { value: 'en', label: 'English', locale: en },
  { value: 'de', label: 'Deutsch', locale: de },
  { value: 'el', label: 'Ελληνικά', locale: el },
  { value: 'ja', label: '日本語', locale: ja },
  { value: 'ar', label: 'العربية', locale: ar },
]

// Stands in for the app's own `t`. The words are model-written.
const words: Record<string, Record<string, string>> = {
  de: { Language: 'Sprache', Destination: 'Reiseziel', Area: 'Gebiet' },
  el: { Language: 'Γλώσσα', Destination: 'Προορισμός', Area: 'Περιοχή' },
  ja: { Language: '言語', Destination: '目的地', Area: '地域' },
  ar: { Language: 'اللغة', Destination: 'الوجهة', Area: 'المنطقة' },
}

function messagesIn(language: string) {
  const locale =
    languages.find(({ value }) => value === language)?.locale ?? en
  return {
    ...locale,
    translate: (text) => words[language]?.[text] ?? text,
    // This server gives its reasons only in English.
    error: (error, label) =>
      locale.error({ ...error, reason: undefined }, label),
  } satisfies Messages
}

export default function Language() {
  const dispatch = useDispatch()
  const { languageChosen } = sessionSlice.actions
  const language = useSelector(selectLanguage)
  const messages = useMemo(() => messagesIn(language), [language])
  return (
    <MessagesProvider messages={messages}>
      <div lang={language} dir={language === 'ar' ? 'rtl' : 'ltr'}>
        <Dropdown
          label={messages.translate('Language')}
          options={languages}
          value={language}
          onChange={(value) => value && dispatch(languageChosen(value))}
        />
        <CascadeSelect cascade={trip} level="destination" searchable />
        <CascadeSelect cascade={trip} level="area" searchable />
      </div>
    </MessagesProvider>
  )
}
