import { Dropdown } from 'redux-cascade/react'
import { useStored } from './parts/useStored'

const css = `
  .garden {
    --cascade-accent: light-dark(#0f6b47, #7fe0b0);
    --cascade-border: light-dark(#4c9474, #4f9676);
    --cascade-surface: light-dark(#f3fbf6, #12231b);
    --cascade-radius: 1.25rem;
  }
  @media (prefers-reduced-motion: no-preference) {
    .garden [data-open].cascade-popup { animation: grow 160ms }
    .garden [data-closing] { animation: wilt 160ms }
  }
  @keyframes grow { from { opacity: 0; translate: 0 -0.5rem } }
  @keyframes wilt { to { opacity: 0; translate: 0 0.5rem } }
`

export default function Themed() {
  const [herb, setHerb] = useStored<string | null>('herb', 'Mint')
  return (
    <>
      <style>{css}</style>
      <Dropdown
        label="Herb"
        className="garden"
        options={['Dill', 'Mint', 'Sage', 'Thyme']}
        value={herb}
        onChange={setHerb}
      />
    </>
  )
}
