import chai from 'chai'
import { isRegExp } from 'lodash'
import { preview } from '../../shared/timeline/print'
import type { Engine } from '../engine/engine'
import { whyHidden } from '../dom/visibility'
import { claimFor, elementsOf, ensureName, ensureText, flag, hasPart, isElementSubject } from './claim'
import type { Assertion, Claim } from './claim'
import { extendBuiltIns } from './extended'

function addStates(engine: Engine, claim: Claim): void {
  const reasonHidden = (elements: JQuery): string | undefined => {
    const reasons = elements.toArray().map((element) => whyHidden(element, engine.settings))
    return reasons.includes(undefined) ? undefined : reasons[0]
  }
  chai.Assertion.addProperty('visible', function (this: Assertion) {
    const elements = elementsOf(this, 'visible')
    const reason = reasonHidden(elements)
    try {
      claim(this, elements, reason === undefined, { phrase: "be 'visible'" })
    } catch (error) {
      if (reason) (error as Error).message += `\n\n${reason}`
      throw error
    }
  })
  const states = {
    hidden: ':hidden',
    selected: ':selected',
    checked: ':checked',
    enabled: ':enabled',
    disabled: ':disabled',
  }
  for (const [name, selector] of Object.entries({ ...states, focus: ':focused', focused: ':focused' })) {
    chai.Assertion.addProperty(name, function (this: Assertion) {
      const elements = elementsOf(this, name)
      claim(this, elements, elements.is(selector), { phrase: `be '${selector.slice(1)}'` })
    })
  }
}

/** `attr`, `prop`, `css` and `data`. Given only a name, they yield its value. */
function addNamedValues(claim: Claim): void {
  const nouns = { attr: 'attribute', css: 'CSS property', prop: 'property' }
  for (const [name, noun] of Object.entries(nouns)) {
    chai.Assertion.addMethod(name, function (this: Assertion, ...args: unknown[]) {
      const [key, value] = args
      const elements = elementsOf(this, name)
      ensureName(`have.${name}`, key)
      const actual: unknown = elements[name as 'attr'](key)
      if (args.length < 2) {
        claim(this, elements, actual !== undefined, { phrase: `have ${noun} '${key}'` })
        return void flag(this, 'object', actual)
      }
      const expected = name === 'attr' && typeof value === 'number' ? String(value) : value
      const but = actual === undefined ? 'it had none' : `the value was ${preview(actual)}`
      const phrase = `have ${noun} '${key}' with the value ${preview(expected)}`
      claim(this, elements, actual !== undefined && actual === expected, { phrase, but, expected, actual })
    })
  }
  chai.Assertion.addMethod('data', function (this: Assertion, ...args: unknown[]) {
    const elements = elementsOf(this, 'data')
    if (elements.length === 0) claim(this, elements, false, { phrase: 'have data' })
    const data = new chai.Assertion(elements.data() ?? {})
    return (flag(this, 'negate') ? data.not : data).property(...(args as [string]))
  })
}

/** A list with several choices has a list of values, of which only whole ones count. */
function includes(whole: unknown, part: unknown): boolean {
  if (!Array.isArray(whole)) return hasPart(String(whole ?? ''), part)
  return whole.some((value: string) => (isRegExp(part) ? hasPart(value, part) : value === part))
}

/** `text`, `html` and `value`, whole or, after `contain`, in part. */
function addContents(claim: Claim): void {
  const readers = {
    text: { noun: 'text', read: (elements: JQuery) => elements.text() },
    html: { noun: 'HTML', read: (elements: JQuery) => elements.html() },
    value: { noun: 'value', read: (elements: JQuery) => elements.val() },
  }
  for (const [name, { noun, read }] of Object.entries(readers)) {
    chai.Assertion.addMethod(name, function (this: Assertion, given: unknown) {
      const elements = elementsOf(this, name)
      const actual = read(elements)
      const expected = typeof given === 'number' && typeof actual !== 'number' ? String(given) : given
      const inPart = Boolean(flag(this, 'contains'))
      if (inPart) ensureText(`contain.${name}`, given)
      const holds = inPart ? includes(actual, expected) : actual === expected
      const phrase = `${inPart ? 'contain' : 'have'} ${noun} ${preview(expected)}`
      claim(this, elements, holds, {
        phrase,
        but: `the ${noun} was ${preview(actual)}`,
        ...(!inPart && { expected, actual }),
      })
    })
  }
}

function addIdentity(claim: Claim): void {
  chai.Assertion.addMethod('descendants', function (this: Assertion, wanted: unknown) {
    const elements = elementsOf(this, 'descendants')
    if (!isElementSubject(wanted)) ensureName('have.descendants', wanted)
    claim(this, elements, elements.has(wanted as string).length > 0, { phrase: `have descendants ${preview(wanted)}` })
  })
  const checks: Record<string, (elements: JQuery, value: string) => boolean> = {
    class: (elements, name) => elements.hasClass(name),
    id: (elements, id) => (elements.attr('id') ?? '') === id,
  }
  for (const [name, check] of Object.entries(checks)) {
    chai.Assertion.addMethod(name, function (this: Assertion, value: unknown) {
      const elements = elementsOf(this, name)
      if (typeof value !== 'number') ensureName(`have.${name}`, value)
      claim(this, elements, check(elements, String(value)), { phrase: `have ${name} '${value}'` })
    })
  }
}

/** The chai-jQuery chainers. */
export function addDomAssertions(engine: Engine): void {
  const claim = claimFor(engine.settings.version)
  addStates(engine, claim)
  addNamedValues(claim)
  addContents(claim)
  addIdentity(claim)
  extendBuiltIns(claim)
}
