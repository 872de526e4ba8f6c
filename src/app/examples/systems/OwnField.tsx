import { useRef } from 'react'
import {
  createCascade,
  type LevelTypes,
  type SingleLevelProps,
} from 'redux-cascade'
import { useLevel } from 'redux-cascade/react'
import { prepareHeaders } from '../../store/requests'

export const reading = createCascade({
  name: 'reading',
  prepareHeaders,
  levels: (form) =>
    form
      .level('author', { label: 'Author', url: '/api/users' })
      .level('post', {
        label: 'Post',
        parents: ['author'],
        url: '/api/users/{author}/posts',
      }),
})

function Pills<Levels extends LevelTypes>({
  cascade,
  level,
}: SingleLevelProps<Levels>) {
  const field = useLevel(cascade, level)
  const group = useRef<HTMLFieldSetElement>(null)

  // Retry goes away when it is pressed, and focus must not go with it.
  function retry() {
    group.current?.focus()
    field.retry()
  }

  return (
    <fieldset ref={group} tabIndex={-1}>
      <legend>{field.label}</legend>
      <div className="row">
        {field.options.map(({ value, label }) => (
          <button
            key={value}
            type="button"
            className="pill"
            aria-pressed={value === field.value}
            onClick={() => field.select(value)}
          >
            {label}
          </button>
        ))}
        <span className="note" role="status">
          {field.message?.text}
        </span>
        {field.message?.kind === 'error' && (
          <button type="button" className="pill" onClick={retry}>
            {field.messages.retry}
          </button>
        )}
      </div>
    </fieldset>
  )
}

export default function OwnField() {
  return (
    <>
      <Pills cascade={reading} level="author" />
      <br />
      <Pills cascade={reading} level="post" />
    </>
  )
}
