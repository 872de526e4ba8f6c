import { useState } from 'react'
import { createCascade, createTreeCascade } from 'redux-cascade'
import { CascadePicker } from 'redux-cascade/react'

const node = (name, children) => ({ id: name, name, children })
const towns = Array.from({ length: 5000 }, (_, index) => node(`Town ${index + 1}`))
const PLACES = [
  node('Austria', [node('Tyrol', [node('Innsbruck'), node('Kufstein')]), node('Vienna')]),
  node('Brazil', [node('Bahia', towns)]),
  node('Chile', () => Promise.reject(new Error('Down'))),
  node('Monaco'),
]

const createAddress = () =>
  createCascade({
    name: 'address',
    levels: {
      country: { label: 'Country', options: ['Britain', 'Brazil'] },
      state: {
        label: 'State',
        parents: ['country'],
        allowCustomValue: 'whenEmpty',
        options: ({ country }) => (country === 'Brazil' ? ['Bahia'] : []),
      },
      city: { label: 'City', parents: ['state'], allowCustomValue: true, options: ['Bath', 'Leeds'] },
    },
  })

/** `config` is the tree's, and other props are the picker's. With `takesText`, a cascade stands in for the tree. */
export function Picker({ config, takesText, ownButton, ...props }) {
  const [tree] = useState(() =>
    takesText
      ? createAddress()
      : createTreeCascade({
          name: 'place',
          labels: ['Country', 'Region', 'City'],
          options: PLACES,
          ...config,
        }),
  )
  const [done, setDone] = useState()
  const trigger = ownButton ? (own) => <button {...own}>Move</button> : undefined
  return (
    <>
      <button>Before</button>
      <CascadePicker cascade={tree} label="Place" trigger={trigger} onDone={setDone} {...props} />
      <p>
        <a href="#after">After</a> <output>{JSON.stringify(done)}</output>
      </p>
    </>
  )
}
