import { useMemo, useState } from 'react'
import { createCascade } from 'redux-cascade'
import { CascadeForm, CascadeSelect, Dropdown, useDropdown } from 'redux-cascade/react'
import { heldReply, record } from './stage.js'

const FRUIT = 'Apple Apricot Banana Blackberry Blueberry Cherry Date Fig Grape Kiwi Lemon Lime Mango'
  .split(' ')
  .concat('Passion fruit', 'Passion pear', 'Peach')
  .map((label) => ({ value: label.toLowerCase(), label, disabled: label === 'Cherry' }))

const numbered = (count) =>
  Array.from({ length: count }, (_, index) => ({ value: index + 1, label: `Row ${index + 1}` }))

function OwnMarkup({ dropdown, searchable }) {
  return (
    <div>
      <label {...dropdown.getLabelProps()}>Fruit</label>
      {searchable ? (
        <input {...dropdown.getInputProps()} />
      ) : (
        <div {...dropdown.getTriggerProps()}>{dropdown.text ?? dropdown.placeholder}</div>
      )}
      {dropdown.open && (
        <ul {...dropdown.getListProps({ style: { maxHeight: 200, overflow: 'auto' } })}>
          {dropdown.options.map((option, index) => (
            <li key={option.value} {...dropdown.getOptionProps({ index, style: { height: 24 } })}>
              {option.label}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

function Hooked(props) {
  const dropdown = useDropdown(props)
  return (
    <>
      <OwnMarkup dropdown={dropdown} searchable={props.searchable} />
      <p {...dropdown.getMessageProps()}>
        <span>{dropdown.announcement}</span> <span>{dropdown.message?.text}</span>
      </p>
      {dropdown.getFormInputsProps().map((input, index) => (
        <input key={index} {...input} />
      ))}
    </>
  )
}

function Level({ options, load, multiple, defaultValue, ...props }) {
  const [cascade] = useState(() =>
    createCascade({ name: 'shop', levels: { fruit: { ...(load ? { load } : { options }), multiple } } }),
  )
  return (
    <CascadeForm cascade={cascade} initialValues={{ fruit: defaultValue }}>
      <CascadeSelect cascade={cascade} level="fruit" {...props} />
    </CascadeForm>
  )
}

const Parts = ({ children, ...props }) => (
  <Dropdown.Root {...props}>
    <Dropdown.Label />
    {props.searchable ? <Dropdown.Input /> : <Dropdown.Trigger />}
    <Dropdown.List as={children ? 'ul' : 'div'}>{children}</Dropdown.List>
  </Dropdown.Root>
)

const variants = {
  finished: Dropdown,
  parts: Parts,
  'written-out parts': (props) => (
    <Parts {...props}>
      {(props.options ?? FRUIT).map(({ value }) => (
        <Dropdown.Option key={value} as="li" value={value} />
      ))}
    </Parts>
  ),
  'function children': (props) => (
    <Dropdown {...props}>
      {(dropdown) => <OwnMarkup dropdown={dropdown} searchable={props.searchable} />}
    </Dropdown>
  ),
  hook: Hooked,
  'cascade level': Level,
}

/** A dropdown between two buttons. `rows` numbers its options, and `held` has the test answer its request. */
export function Field({ variant = 'finished', rows, grouped, held, creates, countsRenders, ...props }) {
  const Variant = variants[variant]
  const options = useMemo(() => {
    if (grouped) return FRUIT.map((fruit) => ({ ...fruit, group: fruit.label < 'C' ? 'Early' : 'Late' }))
    return rows ? numbered(rows) : FRUIT
  }, [rows, grouped])
  const renderOption = (option) => {
    record('render', option.label)
    return option.label
  }
  return (
    <>
      <button>Before</button>
      <Variant
        label="Fruit"
        {...(held ? { load: () => heldReply('fruit', options) } : { options })}
        {...(creates && { onCreate: (text) => text })}
        {...(countsRenders && { renderOption })}
        onChange={(value) => record(JSON.stringify(value))}
        {...props}
      />
      <button>After</button>
    </>
  )
}

export const NamedByMarkup = () => (
  <>
    <Dropdown.Root options={FRUIT}>
      <Dropdown.Label>By its label part</Dropdown.Label>
      <Dropdown.Trigger as="div" />
      <Dropdown.List />
    </Dropdown.Root>
    <h2 id="heading">By a heading</h2>
    <Dropdown options={FRUIT} aria-labelledby="heading" />
    <Dropdown options={FRUIT} aria-label="By an attribute" />
  </>
)

export const OwnParts = () => (
  <Dropdown.Root label="Fruit" options={FRUIT} searchable onChange={(value) => record(value)}>
    <Dropdown.Input ref={(input) => input?.setAttribute('data-seen', '')} />
    <Dropdown.Trigger onClick={() => record('clicked')}>▾</Dropdown.Trigger>
    <Dropdown.List as="ul" className="mine">
      {({ value }) => (
        <Dropdown.Option as="li" onClick={(event) => value === 'apple' && event.preventDefault()} />
      )}
    </Dropdown.List>
    <Dropdown.Message />
  </Dropdown.Root>
)
