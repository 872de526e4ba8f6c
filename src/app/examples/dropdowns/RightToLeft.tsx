import ar from 'redux-cascade/locales/ar'
import { Dropdown, MessagesProvider } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

// Any string of a locale can be replaced: this one counts cities.
const arabic = {
  ...ar,
  summary: {
    one: 'مدينة واحدة',
    two: 'مدينتان',
    few: '# مدن',
    other: '# مدينة',
  },
}

const cities = ['القاهرة', 'بيروت', 'تونس', 'عمّان', 'مسقط']

export default function RightToLeft() {
  const [chosen, setChosen] = useStored<readonly string[]>(
    'cities',
    cities.slice(0, 2),
  )
  return (
    <div dir="rtl" lang="ar">
      <MessagesProvider messages={arabic}>
        <Dropdown
          label="المدن"
          options={cities}
          value={chosen}
          onChange={setChosen}
          multiple
          selectAll
          summary
          clearable
        />
      </MessagesProvider>
    </div>
  )
}
