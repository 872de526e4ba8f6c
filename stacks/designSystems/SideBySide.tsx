import { Form } from 'antd'
import { useState, type PropsWithChildren } from 'react'
import { createCascade } from 'redux-cascade'
import de from 'redux-cascade/locales/de'
import { MessagesProvider, useCascade } from 'redux-cascade/react'
import { LevelSelect } from '../../examples/LevelSelect'
import plainSource from '../../examples/LevelSelect.tsx?raw'
import hookSource from '../../examples/useField.ts?raw'
import logo from '../../src/app/logo.svg'
import { Code } from '../../src/app/shell/Code'
import { ServerSwitches } from '../../src/app/shell/ServerSwitches'
import { prepareHeaders } from '../../src/app/store/requests'
import { AntLevel } from './components/AntLevel'
import antSource from './components/AntLevel.tsx?raw'
import { MuiLevel } from './components/MuiLevel'
import muiSource from './components/MuiLevel.tsx?raw'
import { ShadcnLevel } from './components/ShadcnLevel'
import shadcnSource from './components/ShadcnLevel.tsx?raw'

const address = createCascade({
  name: 'address',
  prepareHeaders,
  levels: (form) =>
    form
      .level('country', { label: 'Country', url: '/api/countries' })
      .level('region', { label: 'Region', parents: ['country'], url: '/api/countries/{country}/regions' }),
})

const AntForm = ({ children }: PropsWithChildren) => <Form layout="vertical">{children}</Form>
const PlainForm = ({ children }: PropsWithChildren) => <form className="plain">{children}</form>

const systems = [
  { name: 'MUI', Field: MuiLevel, source: muiSource },
  { name: 'shadcn/ui', Field: ShadcnLevel, source: shadcnSource },
  { name: 'Ant Design', Field: AntLevel, source: antSource, Frame: AntForm },
  { name: 'Plain HTML', Field: LevelSelect, source: plainSource, Frame: PlainForm },
]

const sources = [
  { title: 'The hook that they share', source: hookSource },
  ...systems.map(({ name, source }) => ({ title: `The field for ${name}`, source })),
]

const GERMAN = { ...de, translate: (text: string) => (text === 'Country' ? 'Land' : text) }
const ENGLISH = {}

export function SideBySide() {
  const { values, canSubmit, levels, setValues, reset } = useCascade(address)
  const [isGerman, setGerman] = useState(false)
  return (
    <>
      <header className="masthead">
        <span className="brand">
          <img src={logo} alt="" width={26} height={26} />
          redux-cascade
        </span>
      </header>
      <main className="pb-12">
        <h1 className="font-bold">One cascade, three design systems</h1>
        <p className="lede">
          Choose in any column, and the others follow. Slow the server down, make it fail, or load a record
          whose region has gone.
        </p>
        <div className="row my-6">
          <button className="pill" onClick={() => setValues({ country: 'US', region: 'TX' })}>
            Load a record
          </button>
          <button className="pill" onClick={() => setValues({ country: 'CA', region: 'Acadia' })}>
            Load an outdated record
          </button>
          <button className="pill" onClick={reset}>
            Reset
          </button>
          <button className="pill" aria-pressed={isGerman} onClick={() => setGerman(!isGerman)} lang="de">
            Deutsch
          </button>
        </div>
        <MessagesProvider messages={isGerman ? GERMAN : ENGLISH}>
          <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-4">
            {systems.map(({ name, Field, Frame = 'form' }) => (
              <section key={name} aria-label={name} className="card grid-cols-1 content-start gap-4 p-4">
                <h2 className="font-semibold">{name}</h2>
                <Frame>
                  {levels.map((level) => (
                    <div key={level} className="min-h-28">
                      <Field cascade={address} level={level} />
                    </div>
                  ))}
                </Frame>
              </section>
            ))}
          </div>
        </MessagesProvider>
        <p className="my-6 wrap-anywhere">
          <code data-testid="state">{JSON.stringify({ values, canSubmit })}</code>
        </p>
        {sources.map(({ title, source }) => (
          <details key={title} className="pane mt-2 rounded-xl border border-(--line)">
            <summary>{title}</summary>
            <Code text={source} />
          </details>
        ))}
      </main>
      <aside className="dock switches row-start-4" aria-label="Server">
        <ServerSwitches />
      </aside>
    </>
  )
}
