import { useEffect, useRef } from 'react'
import { Code } from './Code'
import { LiveState } from './LiveState'
import type { Example } from './loadExample'
import { exampleAt } from './pages'

const isWide = matchMedia('(min-width: 56rem)').matches
const linked = exampleAt(location.search)

export function ExampleCard({ example }: { example: Example }) {
  const { file, title, about, Demo, sources, cascade, wide } = example
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => {
    if (file !== linked?.file) return
    heading.current?.scrollIntoView()
    // Tab then goes on from here.
    heading.current?.focus({ preventScroll: true })
  }, [file])
  return (
    <section className="example" aria-labelledby={file}>
      <h2 ref={heading} id={file} tabIndex={-1}>
        {title}
      </h2>
      <p>{about.split('`').map((text, index) => (index % 2 ? <code key={index}>{text}</code> : text))}</p>
      <div className="card" data-wide={wide}>
        <div className="demo">
          <Demo />
        </div>
        {cascade && <LiveState cascade={cascade} />}
        {sources.map(({ name, text }, index) => (
          <details key={name} className="pane source" open={isWide && !cascade && index === 0}>
            <summary>{name}</summary>
            <Code text={text} />
          </details>
        ))}
      </div>
    </section>
  )
}
