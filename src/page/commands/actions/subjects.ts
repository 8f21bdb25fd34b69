import type { CommandContext } from '../../app/command-context'
import { UsageError } from '../../engine/errors'
import { ensureAttached, ensureSubjectKind } from '../../engine/subject'
import { isAttached, isElement, toJQuery } from '../../dom/nodes'
import { keepApart } from '../../input/pace'
import { activate } from '../../input/activation'

/** The elements of an action's subject, looked up again each time the action has had to wait. */
export class Subjects {
  readonly #context: CommandContext
  #isFirstLook = true
  /** What was last found, which the action yields. */
  found: JQuery

  constructor(context: CommandContext) {
    this.#context = context
    this.found = toJQuery(context.subject)
  }

  /** Waits, if an action has only just ended on one of them. */
  async keepApart(): Promise<void> {
    if (await keepApart(this.#context, this.found.toArray().filter(isElement))) this.#isFirstLook = false
  }

  /** Comes before a click or a key. */
  async prepareForUser(): Promise<void> {
    await this.keepApart()
    if (isElement(this.found[0])) await activate(this.#context, this.found[0])
  }

  all(): HTMLElement[] {
    const { name, subject } = this.#context
    const value = this.#isFirstLook ? subject : this.#context.requery()
    this.#isFirstLook = false
    ensureSubjectKind(value, ['element'], name)
    ensureAttached(value, name)
    this.found = toJQuery(value)
    return this.found.toArray()
  }

  only(remedy = 'Narrow it down, for example with `.first()`.'): HTMLElement {
    const elements = this.all()
    if (elements.length === 1) return elements[0]
    throw new UsageError(
      `\`cy.${this.#context.name}()\` can only be called on a single element. ` +
        `Your subject contained ${elements.length} elements. ${remedy}`,
    )
  }

  /** One finder for each element. Acting on one may re-render the rest, which are then found by their places. */
  each(): (() => HTMLElement)[] {
    const { found } = this
    if (found.length === 1) return [() => this.all()[0]]
    return found.toArray().map((original, index) => () => {
      if (isAttached(original)) return original
      const current = toJQuery(this.#context.requery())
      const element = current.length === found.length ? current[index] : original
      ensureAttached(element, this.#context.name)
      this.found = current
      return element
    })
  }
}
