import $ from 'jquery'
import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'
import { firstOf, isElement } from '../dom/nodes'

interface SelectorOptions {
  selectorPriority: string[]
  onElement?: (element: JQuery) => unknown
}

const DEFAULT_PRIORITY = 'data-cy data-test data-testid data-qa name id class tag attributes nth-child'.split(' ')
const PRIORITY = /^(data-.+|attribute:.+|attributes|class|id|name|nth-child|tag)$/

function byAttribute(element: Element, name: string): string[] {
  const value = element.getAttribute(name)
  const quoted = value?.replace(/["\\\n\r\f]/g, (character) => CSS.escape(character))
  return value === null ? [] : [`[${CSS.escape(name)}="${quoted}"]`]
}

const byPosition = (element: Element): string => `:nth-child(${$(element).index() + 1})`

function candidates(element: Element, kind: string): string[] {
  if (kind === 'id') return element.getAttribute('id') ? [`#${CSS.escape(element.getAttribute('id')!)}`] : []
  if (kind === 'class') return [...element.classList].map((name) => `.${CSS.escape(name)}`)
  if (kind === 'tag') return [CSS.escape(element.localName)]
  if (kind === 'nth-child') return [byPosition(element)]
  if (kind !== 'attributes') return byAttribute(element, kind.replace(/^attribute:/, ''))
  const names = element.getAttributeNames().filter((name) => !['id', 'class', 'style'].includes(name))
  return names.flatMap((name) => byAttribute(element, name))
}

/** The first selector by priority that matches this element alone, with as many of its ancestors as that takes. */
function uniqueSelector(element: Element, priority: string[]): string {
  const root = element.getRootNode() as ParentNode
  const own = priority.flatMap((kind) => candidates(element, kind))
  const unique = own.find((selector) => root.querySelectorAll(selector).length === 1)
  const parent = element.parentElement
  if (unique || !parent) return unique ?? element.localName
  const amongSiblings = own.find((selector) => $(parent).children(selector).length === 1) ?? byPosition(element)
  return `${uniqueSelector(parent, priority)} > ${amongSiblings}`
}

function ensureOptions(options: unknown, api: string): asserts options is Partial<SelectorOptions> {
  if (!isPlainObject(options)) throw new UsageError(`\`${api}\` must be called with an object.`)
  const { selectorPriority = [], onElement } = options as Partial<SelectorOptions>
  if (!Array.isArray(selectorPriority) || !selectorPriority.every((kind) => PRIORITY.test(kind))) {
    throw new UsageError(
      `\`${api}\` was given an invalid \`selectorPriority\`: ${preview(selectorPriority)}. It is an array of ` +
        '`data-*`, `attribute:*`, `attributes`, `class`, `id`, `name`, `nth-child` and `tag`.',
    )
  }
  if (onElement !== undefined && typeof onElement !== 'function') {
    throw new UsageError(`The \`onElement\` of \`${api}\` must be a function.`)
  }
}

/** `Cypress.ElementSelector`, and its older name with `getSelector`. They share their settings. */
export function selectorApis(): { ElementSelector: object; SelectorPlayground: object } {
  const settings: SelectorOptions = { selectorPriority: DEFAULT_PRIORITY }
  const defaultsOf = (name: string) => (options: unknown) => {
    ensureOptions(options, `Cypress.${name}.defaults()`)
    settings.selectorPriority = options.selectorPriority ?? settings.selectorPriority
    settings.onElement = options.onElement ?? settings.onElement
  }
  function getSelector(target: unknown): string {
    const element = firstOf(target)
    if (!isElement(element)) {
      throw new UsageError(`\`Cypress.SelectorPlayground.getSelector()\` takes an element, not ${preview(target)}.`)
    }
    const chosen = settings.onElement?.($(element))
    return typeof chosen === 'string' && chosen ? chosen : uniqueSelector(element, settings.selectorPriority)
  }
  return {
    ElementSelector: { defaults: defaultsOf('ElementSelector') },
    SelectorPlayground: { defaults: defaultsOf('SelectorPlayground'), getSelector },
  }
}
