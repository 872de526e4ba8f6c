import { memo } from 'react'

/** A token's kind is its position among these groups. */
const KINDS = ['comment', 'string', 'keyword', 'tag', 'number']
const TOKEN =
  /(\/\/ .*|\/\*[^]*?\*\/|… [\d,]+ more)|('[^'\n]*'|"[^"\n]*"|`[^`]*`)|\b(import|from|export|default|const|function|return|async|await|interface|class|extends|new|if)\b(?= )|((?<=(?<!\w)<|<\/)[\w.]+)|\b(\d[\d_]*|true|false|null)\b/

function highlight(text: string) {
  // Splitting yields the plain text, then one entry for each group, and so on.
  return text.split(TOKEN).map((piece, index) => {
    const kind = KINDS[(index % (KINDS.length + 1)) - 1]
    if (!kind || !piece) return piece
    return (
      <span key={index} className={`token-${kind}`}>
        {piece}
      </span>
    )
  })
}

export const Code = memo(function Code({ text }: { text: string }) {
  return (
    <pre tabIndex={0}>
      <code>{highlight(text)}</code>
    </pre>
  )
})
