import chai from 'chai'
import { isRegExp } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'
import { isAttached, isElement } from '../dom/nodes'
import { isSubmitNamed, normalizeSpace } from '../dom/text'
import { elementsOf, ensureText, hasPart, isDomSubject, isElementSubject } from './claim'
import type { Assertion, Claim, Method } from './claim'

/** Chai's own chainers, which mean something else for elements. */
export function extendBuiltIns(claim: Claim): void {
  const forElements =
    (own: Method, isMeant = isElementSubject) =>
    (original: Method): Method =>
      function (...args) {
        return (isMeant(this._obj) ? own : original).apply(this, args)
      }
  const chainOn = (original: Method): Method => original
  const overwriteProperty = chai.Assertion.overwriteProperty as (name: string, wrap: typeof chainOn) => void
  const overwriteChainable = chai.Assertion.overwriteChainableMethod as (...args: unknown[]) => void

  const exist = forElements(function () {
    const elements = elementsOf(this, 'exist')
    const subject = elements.length > 0 ? preview(elements) : `'${elements.selector ?? 'the element'}'`
    const exists = elements.length > 0 && elements.toArray().every(isAttached)
    const found = `Expected ${subject} not to exist in the DOM, but it was continuously found.`
    const message = `expected ${subject} not to exist in the DOM`
    this.assert(exists, `expected ${subject} to exist in the DOM`, exists ? found : message, undefined, undefined)
  })
  for (const name of ['exist', 'exists']) overwriteProperty.call(chai.Assertion, name, exist)

  const empty = forElements(function () {
    const elements = elementsOf(this, 'empty')
    claim(this, elements, elements.is(':empty'), { phrase: "be 'empty'" })
  }, isDomSubject)
  overwriteProperty.call(chai.Assertion, 'empty', empty)

  for (const name of ['match', 'matches']) {
    chai.Assertion.overwriteMethod(
      name,
      (original: Method) =>
        function (this: Assertion, pattern: unknown, ...rest: unknown[]) {
          if (isDomSubject(this._obj)) {
            const elements = elementsOf(this, name)
            if (isRegExp(pattern))
              throw new UsageError(
                `\`match\` on an element takes a selector, not ${pattern}. Use \`.invoke('text')\` first.`,
              )
            return claim(this, elements, elements.is(pattern as string), { phrase: `match ${preview(pattern)}` })
          }
          if (!isRegExp(pattern)) {
            throw new UsageError(`\`match\` requires its argument be a \`RegExp\`. You passed: \`${String(pattern)}\``)
          }
          return original.call(this, pattern, ...rest)
        },
    )
  }

  const contain = forElements(function (text) {
    const elements = elementsOf(this, 'contain')
    ensureText('contain', text)
    const holds = elements.toArray().some((element) => containsText(element, text))
    claim(this, elements, holds, {
      phrase: `contain ${preview(text)}`,
      but: `the text was ${preview(normalizeSpace(elements.text()).trim())}`,
    })
  })
  for (const name of ['contain', 'contains']) overwriteChainable.call(chai.Assertion, name, contain, chainOn)

  const length = forElements(function (expected) {
    if (!Number.isFinite(Number(expected))) {
      throw new UsageError(
        `You must provide a valid number to a \`length\` assertion. You passed: \`${String(expected)}\``,
      )
    }
    const elements = elementsOf(this, 'length')
    const found = elements.toArray().filter((element) => !isElement(element) || isAttached(element)).length
    const subject = elements.length > 0 ? `'${preview(elements)}'` : `'${elements.selector ?? 'the selection'}'`
    const counted = `${found > Number(expected) ? 'Too many' : 'Not enough'} elements found. Found '${found}', expected '${expected}'.`
    const holds = found === Number(expected)
    const positive = `${holds ? '' : `${counted} `}expected ${subject} to have a length of ${expected}${holds ? '' : ` but got ${found}`}`
    this.assert(holds, positive, `expected ${subject} to not have a length of ${found}`, undefined, undefined)
  })
  for (const name of ['length', 'lengthOf']) overwriteChainable.call(chai.Assertion, name, length, chainOn)
}

function containsText(element: HTMLElement, text: unknown): boolean {
  if (hasPart(element.textContent ?? '', text)) return true
  return [element, ...element.querySelectorAll('[type=submit]')].some((button) => isSubmitNamed(button, String(text)))
}
