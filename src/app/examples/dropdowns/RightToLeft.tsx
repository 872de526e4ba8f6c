import {
  Dropdown,
  MessagesProvider,
  type Messages,
} from 'redux-cascade/react'

const arabic: Partial<Messages> = {
  locale: 'ar',
  placeholder: 'اختر…',
  selectAll: 'تحديد الكل',
  clear: (label) => `مسح ${label}`,
  summary: {
    one: 'مدينة واحدة',
    two: 'مدينتان',
    few: '# مدن',
    other: '# مدينة',
  },
}

const cities = ['القاهرة', 'بيروت', 'تونس', 'عمّان', 'مسقط']

export default function RightToLeft() {
  return (
    <div dir="rtl" lang="ar">
      <MessagesProvider messages={arabic}>
        <Dropdown
          label="المدن"
          options={cities}
          defaultValue={cities.slice(0, 2)}
          multiple
          selectAll
          summary
          clearable
        />
      </MessagesProvider>
    </div>
  )
}
