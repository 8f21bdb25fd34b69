import type * as AriaQuery from 'aria-query'
import { once } from 'lodash'

type Concept = AriaQuery.ARIARoleRelationConcept
type Attribute = NonNullable<Concept['attributes']>[number]

/** The tables are large, so they are built only for a spec that asks for a role. */
const tables = once(() => {
  const { elementRoles, roles } = require('aria-query') as typeof AriaQuery
  const bySpecificity = [...elementRoles.entries()].sort(
    ([a], [b]) => (b.attributes?.length ?? 0) - (a.attributes?.length ?? 0),
  )
  const concepts = bySpecificity.map(([concept, names]) => ({ concept, names: [...names] as string[] }))
  const known = new Set<string>(roles.entries().flatMap(([name, { abstract }]) => (abstract ? [] : name)))
  return { concepts, known, native: new Set(concepts.flatMap(({ names }) => names)) }
})

function hasAttribute(element: Element, { name, value, constraints }: Attribute): boolean {
  // An input with no type, or an unknown one, is a text field.
  const actual =
    name === 'type' && element.localName === 'input' ? (element as HTMLInputElement).type : element.getAttribute(name)
  const rules = (constraints ?? []) as string[]
  if (rules.includes('undefined')) return actual === null
  if (rules.includes('>1')) return Number(actual) > 1
  return value === undefined ? actual !== null : actual === String(value)
}

function cellRole(cell: Element): string | undefined {
  const tableRole = cell.closest('table')?.getAttribute('role') ?? ''
  if (tableRole === 'presentation' || tableRole === 'none') return undefined
  return tableRole.endsWith('grid') ? 'gridcell' : 'cell'
}

/** The role that an element's tag gives it. */
export function implicitRole(element: Element): string | undefined {
  if (element.localName === 'td') return cellRole(element)
  const fitting = tables().concepts.filter(
    ({ concept }) =>
      concept.name === element.localName &&
      (concept.attributes ?? []).every((attribute) => hasAttribute(element, attribute)),
  )
  return fitting.flatMap(({ names }) => names).find((name) => name !== 'generic') ?? fitting[0]?.names[0]
}

/** The first valid role in the attribute, as in a browser, or else the tag's. */
export function roleOf(element: Element): string | undefined {
  const explicit = element
    .getAttribute('role')
    ?.split(/\s+/)
    .find((name) => tables().known.has(name))
  return explicit ?? implicitRole(element)
}

export const hasNativeElement = (role: string): boolean => tables().native.has(role)
