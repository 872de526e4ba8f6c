import ts from 'typescript'
import type { Plugin } from 'vite'

const IN_DEVELOPMENT = 'process.env.NODE_ENV !== "production"'

/** The part of a call that only a developer needs. An `if` that holds nothing else is asked only for the call's sake. */
function developersPartOf(call: ts.CallExpression): ts.Node | undefined {
  const name = call.expression.getText()
  if (name === 'fail' || name === 'usageError') return call.arguments[1]
  if (!/^(warn([A-Z]\w*)?|failInDevelopment)$/.test(name)) return undefined
  const outer = call.parent.parent
  const isAlone = ts.isIfStatement(outer) && outer.thenStatement === call.parent && !outer.elseStatement
  return isAlone ? outer.expression : call
}

/** Puts warnings and the advice in errors behind `NODE_ENV`, so that an app's bundler drops them from production. */
export const developmentOnly: Plugin = {
  name: 'development-only',
  enforce: 'pre',
  transform(code, id) {
    if (!/\.tsx?$/.test(id) || !/\b(warn|fail|usageError)/.test(code)) return undefined
    let guarded = ''
    let copied = 0
    function visit(node: ts.Node): void {
      const part = ts.isCallExpression(node) && developersPartOf(node)
      if (!part) return ts.forEachChild(node, visit)
      guarded += `${code.slice(copied, part.getStart())}${IN_DEVELOPMENT} && (${part.getText()})`
      copied = part.end
    }
    visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true))
    return guarded + code.slice(copied)
  },
}
