import { isArray, own, readPath } from '../json'
import { failLoad } from '../options/loadError'
import { failField } from '../options/readRows'
import { chosenIn, type AncestorRows, type Ancestors, type Source, type SourceRequest } from './source'

// Addresses are worked on as strings, since the `URL` of React Native only joins its two arguments.

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i

/** The address of a source's `url`. */
export function resolveUrl(url: string, baseUrl: string | undefined): string {
  const joined =
    baseUrl && !ABSOLUTE.test(url) ? baseUrl.replace(/\/$/, '') + (/^[/?]/.test(url) ? url : `/${url}`) : url
  if (typeof document !== 'undefined' && document.baseURI !== 'about:blank')
    return new URL(joined, document.baseURI).href
  if (!ABSOLUTE.test(joined))
    failLoad('loader', `"${joined}" is relative, and there is no page. Set an absolute \`baseUrl\`.`)
  return joined
}

export const originOf = (address: string): string =>
  (ORIGIN.exec(address)?.[0] ?? '').toLowerCase().replace(/^(http:.*):80$|^(https:.*):443$/, '$1$2')

/** Where a link leads from the page at `address`, as in a browser. */
function resolveLink(link: string, address: string): string {
  const origin = ORIGIN.exec(address)?.[0] ?? ''
  const path = address.slice(origin.length).replace(/[?#].*/, '') || '/'
  if (link.startsWith('//')) return origin.replace(/\/.*/, '') + link
  if (ABSOLUTE.test(link)) return link
  if (link.startsWith('/')) return origin + link
  return origin + (link.startsWith('?') ? path : path.replace(/[^/]*$/, '')) + link
}

const POSITION = /^(page|offset|skip|cursor)=/i
const PAGE_SIZE = /^(limit|(page_?)?size|per_?page)=/i

/**
 * Some servers, such as Laravel by default, put only the page in their links. Without the other parameters of the page
 * before, the next one would hold other parents' rows, or start at another row.
 */
function keepParameters(link: string, before: string): string {
  const split = (address: string): string[] => address.replace(/#.*/, '').split(/[?&]/).filter(Boolean)
  const nameOf = (parameter: string): string => parameter.replace(/=.*/, '')
  const [path, ...parameters] = split(link)
  const [pathBefore, ...parametersBefore] = split(before)
  const isBare =
    parameters.length > 0 && parameters.every((each) => POSITION.test(each) || PAGE_SIZE.test(each))
  if (path !== pathBefore || !isBare) return link
  const names = parameters.map(nameOf)
  const kept = parametersBefore.filter((each) => !POSITION.test(each) && !names.includes(nameOf(each)))
  return `${path}?${[...parameters, ...kept].join('&')}`
}

/** The address of the page that a reply from `address` links to. */
export const followLink = (link: string, address: string): string =>
  keepParameters(resolveLink(link, address), address)

/** Tells a link from a page number or a token, which may hold slashes too. */
export const isLink = (text: unknown): text is string =>
  typeof text === 'string' && /^(https?:\/\/|\.{0,2}\/)|\?.*=/i.test(text)

const VARIABLE = /\{([^{}]*)\}/g

export const variablesIn = (url: unknown): string[] =>
  typeof url === 'string' ? Array.from(url.matchAll(VARIABLE), (match) => match[1]!) : []

/** Whether a variable is in a template's path, which cannot be left empty. */
export const isInPath = (url: unknown, variable: string): boolean =>
  variablesIn(String(url).split('?')[0]).includes(variable)

/** The ancestor whose row a variable such as `country.iso` reads. */
export const levelOfVariable = (variable: string, ancestors: readonly string[]): string | undefined =>
  ancestors.includes(variable) || variable.startsWith('context.')
    ? undefined
    : ancestors.find((level) => variable.startsWith(`${level}.`))

/** Those of `levels` whose value or row a template uses. */
export function levelsNamedIn(url: unknown, levels: readonly string[]): string[] {
  const named = variablesIn(url).map((variable) => levelOfVariable(variable, levels) ?? variable)
  return levels.filter((level) => named.includes(level))
}

/** What a variable such as `country.iso` stands for, in the shape of that level's value. */
function rowField(variable: string, ancestors: Ancestors, rows: AncestorRows): unknown {
  const level = levelOfVariable(variable, Object.keys(rows))
  if (level === undefined) return undefined
  const fields = chosenIn(rows[level]!).map(({ data }) => {
    const field = readPath(data, variable.slice(level.length + 1))
    // Dropping the parameter would ask for every row, and pass them off as this parent's.
    return field ?? failField('url', `{${variable}}`, data)
  })
  return isArray(own(ancestors, level)) ? fields : fields[0]
}

/** Fills a template so that each value stays one path segment or one query value. */
function fillTemplate(template: string, valueOf: (variable: string) => unknown): string {
  const [path = '', ...rest] = template.split('?')
  const refuse = (problem: string): never =>
    failLoad(
      'loader',
      `The path of "${template}" cannot hold ${problem}. Make \`url\` a function to handle it.`,
    )

  const segments = path.split('/').map((segment) => {
    const filled = segment.replace(VARIABLE, (_, variable: string) => {
      const value = valueOf(variable)
      if (value == null || typeof value === 'object')
        refuse(`${value == null ? 'null' : 'several values'} for {${variable}}`)
      return encodeURIComponent(String(value))
    })
    // URL parsers resolve dot segments even when they are escaped.
    if (filled !== segment && /^\.\.?$/.test(filled)) refuse(`"${filled}"`)
    return filled
  })
  const filledPath = segments.join('/')
  const root = /^\/*/
  if (root.exec(filledPath)?.[0] !== root.exec(path)?.[0]) refuse('an empty first segment')

  const query = rest
    .join('?')
    .split('&')
    .filter(Boolean)
    .flatMap((parameter) => fillParameter(parameter, valueOf))
  return query.length ? `${filledPath}?${query.join('&')}` : filledPath
}

/** `null` drops a parameter and an array repeats it. */
function fillParameter(parameter: string, valueOf: (variable: string) => unknown): string[] {
  const [match] = parameter.matchAll(VARIABLE)
  if (!match) return [parameter]
  const value = valueOf(match[1]!)
  return (isArray(value) ? value : value == null ? [] : [value]).flatMap((item) => {
    const text = encodeURIComponent(typeof item === 'object' ? JSON.stringify(item) : String(item))
    return fillParameter(parameter.replace(match[0], text), valueOf)
  })
}

/** A level's `url`, for one request. */
export function urlOf(url: NonNullable<Source['url']>, ancestors: Ancestors, request: SourceRequest): string {
  const { search, cursor, context, rows } = request
  if (typeof url === 'function') return url(ancestors, { search, cursor, context })
  return fillTemplate(url, (variable) => {
    if (Object.hasOwn(ancestors, variable)) return ancestors[variable]
    return (
      rowField(variable, ancestors, rows) ?? readPath({ search: search || null, cursor, context }, variable)
    )
  })
}

/** Fills the URL of a whole table or tree, whose only variables are the context's. */
export const fillContext = (template: string, context: unknown): string =>
  fillTemplate(template, (variable) =>
    /^context(\.|$)/.test(variable)
      ? readPath({ context }, variable)
      : failLoad(
          'loader',
          `"${template}" is fetched once, so it cannot hold {${variable}}. Use only {context}.`,
        ),
  )
