import { createCascade, inStorage } from 'redux-cascade'
import { CascadeSelect } from 'redux-cascade/react'

const zones = Intl.supportedValuesOf('timeZone').filter((zone) =>
  zone.includes('/'),
)
const areaOf = (zone: string) => zone.slice(0, zone.indexOf('/'))

const clock = createCascade({
  name: 'clock',
  persist: inStorage(),
  levels: (form) =>
    form
      .level('area', {
        label: 'Area',
        options: [...new Set(zones.map(areaOf))],
      })
      .level('zone', {
        label: 'Time zone',
        parents: ['area'],
        options: ({ area }) =>
          zones.filter((zone) => areaOf(zone) === area),
      }),
})

export default function InStorage() {
  return (
    <>
      <CascadeSelect cascade={clock} level="area" />
      <CascadeSelect cascade={clock} level="zone" searchable />
    </>
  )
}
