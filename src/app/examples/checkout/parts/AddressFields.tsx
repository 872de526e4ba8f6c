import { useEffect, useRef, type ComponentProps } from 'react'
import { shallowEqual, useStore } from 'react-redux'
import { CascadeSelect, useCascade } from 'redux-cascade/react'
import { shopApi } from '../../../store/shopApi'
import type { address } from './address'

/** The chosen options hold the labels that an edit form starts from. */
export type Address = { postcode: string } & ReturnType<
  typeof address.selectors.selectSelected
>

interface Props extends ComponentProps<'fieldset'> {
  name: string
  legend: string
  cascade: typeof address
  saved?: Address | null
}

export function AddressFields(props: Props) {
  const { name, legend, cascade, saved, ...fieldset } = props
  const { levels, setValues } = useCascade(cascade, {
    initialValues: saved,
    disposeOnUnmount: true,
  })
  const postcode = useRef<HTMLInputElement>(null)
  const [find, search] = shopApi.useLazyFindPostcodeQuery()

  const store = useStore()
  const readValues = () => cascade.selectors.selectValues(store.getState())

  // A save meanwhile would join the new postcode to the old address.
  useEffect(() => {
    postcode.current?.setCustomValidity(
      search.isFetching ? 'Wait for the search to end.' : '',
    )
  }, [search.isFetching])

  async function fill() {
    const code = postcode.current?.value
    if (!code) return postcode.current?.reportValidity()
    const before = readValues()
    const { data, isError } = await find(code)
    if (isError || !data) return
    // What the user has typed or chosen meanwhile wins.
    if (code !== postcode.current?.value) return
    if (!shallowEqual(before, readValues())) return
    setValues({
      country: { label: data.country },
      state: { label: data.state },
      city: { label: data.city },
    })
  }

  return (
    <fieldset {...fieldset}>
      <legend>{legend}</legend>
      <div className="entry">
        <label>
          Postcode
          <input
            ref={postcode}
            name={`${name}.postcode`}
            defaultValue={saved?.postcode}
            autoComplete={`${name} postal-code`}
            required
            onChange={search.reset}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return
              event.preventDefault()
              fill()
            }}
          />
        </label>
        <button type="button" className="cascade-button" onClick={fill}>
          Find address
        </button>
        <p role="status">
          {search.isFetching
            ? 'Searching…'
            : search.isError
              ? 'The search failed. Try again, or fill in the fields.'
              : search.data === null &&
                'No such postcode was found. Fill in the fields.'}
        </p>
      </div>
      {levels.map((level) => (
        <CascadeSelect
          key={level}
          cascade={cascade}
          level={level}
          name={`${name}.${level}`}
          searchable
        />
      ))}
    </fieldset>
  )
}
