import { computeAccessibleName, isInaccessible } from 'dom-accessibility-api'
import $ from 'jquery'
import { isRegExp } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { query } from './built-in'
import { UsageError } from '../engine/errors'
import type { Searched } from '../engine/subject'
import { holdsElements, toJQuery, withSelector } from '../dom/nodes'
import { hasNativeElement, implicitRole, roleOf } from '../dom/roles'
import { normalizeSpace } from '../dom/text'
import { currentScope, findAll } from './querying'
import type { SearchOptions } from './querying'

interface RoleOptions extends SearchOptions {
  name?: string | number | RegExp | ((name: string, element: Element) => boolean)
  hidden?: boolean
  native?: boolean
}

const OPTIONS = ['name', 'hidden', 'native', 'log', 'timeout', 'includeShadowDom']

function nameOf(element: Element, hidden: boolean): string {
  return normalizeSpace(
    computeAccessibleName(element, {
      computedStyleSupportsPseudoElements: false,
      hidden: hidden && isInaccessible(element),
    }),
  ).trim()
}

function hasName(element: Element, { name, hidden = false }: RoleOptions): boolean {
  if (name === undefined) return true
  const actual = nameOf(element, hidden)
  if (typeof name === 'function') return name(actual, element)
  return isRegExp(name) ? actual.search(name) !== -1 : actual === String(name)
}

function validate(role: unknown, options: RoleOptions): asserts role is string {
  if (typeof role !== 'string' || !/^\S+$/.test(role)) {
    throw new UsageError(
      `The role given to \`cy.getByRole()\` must be a string that names one role. You passed: ${preview(role)}`,
    )
  }
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key))
  if (unknown)
    throw new UsageError(
      `\`cy.getByRole()\` has no \`${unknown}\` option. Narrow by state or level with \`.filter()\`.`,
    )
  if (options.native && !hasNativeElement(role)) {
    throw new UsageError(
      `\`cy.getByRole()\` was given \`native: true\`, but HTML has no native element with the role "${role}".`,
    )
  }
}

const getByRole = query(
  { prevSubject: ['optional', 'window', 'document', 'element'] },
  (context, role: unknown, options: RoleOptions = {}) => {
    validate(role, options)
    context.timeout(options)
    const { settings, app } = context
    const {
      name,
      hidden = false,
      native = hasNativeElement(role),
      includeShadowDom = settings.includeShadowDom,
    } = options
    const scope = currentScope(context.attempt)
    const wanted = `the role "${role}"${name === undefined ? '' : ` and name ${typeof name === 'string' ? `"${name}"` : preview(name)}`}`
    return (subject): Searched => {
      const roots = holdsElements(subject) ? toJQuery(subject) : toJQuery(scope() ?? app.document)
      const withRole = findAll(roots, '*', includeShadowDom)
        .toArray()
        .filter((element) => roleOf(element) === role && (hidden || !isInaccessible(element)))
      const named = withRole.filter((element) => hasName(element, options))
      const found = withSelector($(named.filter((element) => !native || implicitRole(element) === role)), wanted)
      if (found.length > 0) return found
      const names = withRole.map((element) => `"${nameOf(element, hidden)}"`).join(', ')
      const hint =
        named.length > 0
          ? ' One has it only through a `role` attribute; pass `{ native: false }` to accept that.'
          : names && ` Those with the role are named ${names}.`
      return Object.assign(found, {
        whenMissing: `Expected to find an ${hidden ? '' : 'accessible '}${native ? 'native ' : ''}element with ${wanted}, but never found it.${hint}`,
      })
    }
  },
)

export const roleCommands = { getByRole }
