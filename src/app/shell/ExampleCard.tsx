import { Code } from './Code'
import { LiveState } from './LiveState'
import type { Example } from './loadExample'

const isWide = matchMedia('(min-width: 56rem)').matches

export function ExampleCard({ example }: { example: Example }) {
  const { file, title, about, Demo, sources, cascade, wide } = example
  return (
    <section className="example" aria-labelledby={file}>
      <h2 id={file}>{title}</h2>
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
