import { useMemo, useState } from 'react'

const ROWS = 12
const ROWS_IN_VIEW = 8

/** Stops at the last row that is needed, so the length of the list hardly counts. */
function firstMatches(options, text, count) {
  const matches = []
  for (const option of options) {
    if (option.label.toLowerCase().includes(text) && matches.push(option) === count) break
  }
  return matches
}

// Not a dropdown: what React and the browser charge for an input and twelve rows that change.
export function Field({ options }) {
  const [text, setText] = useState('')
  const [highlighted, setHighlighted] = useState(-1)
  const open = highlighted >= 0
  const first = Math.max(highlighted + 1 - ROWS_IN_VIEW, 0)
  const rows = useMemo(
    () => (open ? firstMatches(options, text, first + ROWS).slice(first) : []),
    [open, options, text, first],
  )

  return (
    <div className="field">
      <label>
        City
        <input
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={(event) => event.key === 'ArrowDown' && setHighlighted(highlighted + 1)}
        />
      </label>
      {open && (
        <div className="list below">
          {rows.map(({ value, label }, index) => (
            <div
              key={value}
              role="option"
              className="row"
              data-highlighted={first + index === highlighted ? '' : undefined}
            >
              {label}
            </div>
          ))}
        </div>
      )}
    </div>
  )
}
