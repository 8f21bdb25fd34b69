import chai from 'chai'
import sinonChai from 'sinon-chai'
import { preview } from '../../shared/timeline/print'
import type { Engine } from '../engine/engine'
import { isDom } from '../dom/nodes'
import { addDomAssertions } from './dom'
import { noteAssertion } from '../engine/assertion-log'

type Template = string | (() => string)

/** Sinon's printer throws on an argument that leads to a window of another origin, which must not decide a verdict. */
function textOf(template: Template | undefined): string {
  if (typeof template !== 'function') return String(template ?? '')
  try {
    return String(template() ?? '')
  } catch (error) {
    return `an assertion about #{this}, whose details can't be printed (${String(error)})`
  }
}

/** Chai's messages, with values printed by us: elements by name, and strings whole. */
function replaceAssert(engine: Engine): void {
  const { util, Assertion, AssertionError } = chai
  Assertion.prototype.assert = function (this: Chai.AssertionStatic, ...args: unknown[]): void {
    const [expression, positive, negative, expected, given, wantsDiff] = args
    const flags = { ...(this as unknown as { __flags: Record<string, unknown> }).__flags }
    const passed = flags.negate ? !expression : Boolean(expression)
    const actual = args.length > 4 ? given : flags.object
    const values: Record<string, unknown> = { this: flags.object, act: actual, exp: expected }
    const describe = (mark = (value: string) => value): string => {
      const template = (flags.negate ? negative : positive) as Template | undefined
      const text = textOf(template)
      const message = text.replace(/#\{(this|act|exp)\}/g, (_match, name: string) => mark(preview(values[name])))
      return flags.message ? `${flags.message}: ${message}` : message
    }
    noteAssertion(engine, { passed, describe })
    if (passed) return
    const showDiff = wantsDiff !== false && !(expected === undefined && given === undefined) && !isDom(actual)
    throw new AssertionError(describe(), { actual, expected, showDiff }, util.flag(this, 'ssfi'))
  } as Chai.AssertionPrototype['assert']
}

export function setUpChai(engine: Engine): Chai.ChaiStatic {
  // Chai builds some messages ahead of time, and would walk a whole window or element to do so.
  chai.util.inspect = preview
  chai.util.objDisplay = preview
  chai.config.includeStack = true
  replaceAssert(engine)
  chai.use(sinonChai)
  chai.use(() => addDomAssertions(engine))
  return chai
}
