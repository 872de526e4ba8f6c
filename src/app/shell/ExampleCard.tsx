import { Code } from './Code'
import { LiveState } from './LiveState'
import type { Example } from './loadExample'

const isWide = matchMedia('(min-width: 56rem)').matches

export function ExampleCard({ example }: { example: Example }) {
  const { file, title, about, Demo, source, cascade } = example
  return (
    <section className="example" aria-labelledby={file}>
      <h2 id={file}>{title}</h2>
      <p>{about.split('`').map((text, index) => (index % 2 ? <code key={index}>{text}</code> : text))}</p>
      <div className="card">
        <div className="demo">
          <Demo />
        </div>
        {cascade && <LiveState cascade={cascade} />}
        <details className="pane source" open={isWide && !cascade}>
          <summary>{file}.tsx</summary>
          <Code text={source} />
        </details>
      </div>
    </section>
  )
}
