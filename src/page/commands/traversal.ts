import $ from 'jquery'
import { isPlainObject } from 'lodash'
import { preview, previewText } from '../../shared/timeline/print'
import { query } from './built-in'
import type { BuiltIn } from './built-in'
import type { Searched } from '../engine/subject'
import { ancestorsOf, isShadowRoot, parentOf, shadowRootsIn, toJQuery, withSelector } from '../dom/nodes'
import { select } from './querying'
import type { SearchOptions } from './querying'

type Step = (elements: JQuery, args: string[], includeShadowDom: boolean) => JQuery

/** An element that is reached twice takes its last place, so that shared ancestors follow all that is inside them. */
const narrowed = (elements: HTMLElement[], selector?: string): JQuery => {
  const unique = $([...new Set(elements.toReversed())].reverse())
  return selector ? unique.filter(selector) : unique
}

/** jQuery stops at a shadow root; these go on to its host. */
const UPWARD: Record<string, (elements: HTMLElement[], args: string[]) => JQuery> = {
  // Cypress ignores the selector here.
  parent: (elements) => narrowed(elements.flatMap((element) => parentOf(element) ?? [])),
  parents: (elements, [selector]) => narrowed(elements.flatMap(ancestorsOf), selector),
  closest: (elements, [selector]) =>
    narrowed(elements.flatMap((element) => [element, ...ancestorsOf(element)].find((up) => $(up).is(selector)) ?? [])),
  parentsUntil: (elements, [stop, selector]) =>
    narrowed(
      elements.flatMap((element) => {
        const ancestors = ancestorsOf(element)
        const end = ancestors.findIndex((ancestor) => $(ancestor).is(stop))
        return end === -1 ? ancestors : ancestors.slice(0, end)
      }),
      selector,
    ),
}

const jQueryStep =
  (name: string): Step =>
  (elements, args) => {
    const isInShadow = name in UPWARD && isShadowRoot(elements[0].getRootNode())
    return isInShadow ? UPWARD[name](elements.toArray(), args) : elements[name as 'next'](...(args as [string]))
  }

const findInside: Step = (elements, [selector], includeShadowDom) => {
  const shadowRoots = includeShadowDom ? elements.toArray().flatMap(shadowRootsIn) : []
  return (shadowRoots.length > 0 ? elements.add(shadowRoots as unknown as Element[]) : elements).find(selector)
}

function traversal(name: string, step: Step = jQueryStep(name)): BuiltIn {
  return query({ prevSubject: ['element', 'document'] }, (context, ...given: unknown[]) => {
    const options = (given.find(isPlainObject) ?? {}) as SearchOptions
    const args = given.filter((arg) => arg !== options && arg !== undefined) as string[]
    context.timeout(options)
    const includeShadowDom = options.includeShadowDom ?? context.settings.includeShadowDom
    const selector = args
      .filter((arg) => typeof arg !== 'function')
      .map(previewText)
      .join(', ')
    return (subject): Searched => {
      const from = toJQuery(subject)
      const found = select(() => step(from, args, includeShadowDom))
      if (found.length > 0) return withSelector(found, selector)
      const whenMissing = `Expected to find element: \`${selector}\`, but never found it. Queried from: ${preview(from)}`
      return Object.assign(withSelector(found, selector), { whenMissing })
    }
  })
}

export const traversalCommands = {
  find: traversal('find', findInside),
  children: traversal('children'),
  closest: traversal('closest'),
  eq: traversal('eq'),
  filter: traversal('filter'),
  first: traversal('first'),
  last: traversal('last'),
  next: traversal('next'),
  nextAll: traversal('nextAll'),
  nextUntil: traversal('nextUntil'),
  not: traversal('not'),
  parent: traversal('parent'),
  parents: traversal('parents'),
  parentsUntil: traversal('parentsUntil'),
  prev: traversal('prev'),
  prevAll: traversal('prevAll'),
  prevUntil: traversal('prevUntil'),
  siblings: traversal('siblings'),
}
