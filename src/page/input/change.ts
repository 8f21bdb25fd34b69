import { isAttached, isShadowRoot } from '../dom/nodes'
import { windowOf } from './controls'
import type { Field } from './controls'
import { fire } from './events'

/**
 * Sees to it that a field being edited reports each new value once, on Enter or on losing focus. The browser knows
 * nothing of a simulated Enter or of a value that was set, so its own `change` may be surplus or missing.
 */
class Visit {
  readonly #field: Field
  #reported: string
  #isEdited = false

  constructor(field: Field) {
    this.#field = field
    this.#reported = field.value
    const root = field.getRootNode()
    const listening = new AbortController()
    const on = (type: string, listener: (event: Event) => void): void => {
      const options = { capture: true, signal: listening.signal }
      const outermost = isShadowRoot(root) ? root : windowOf(field)
      outermost.addEventListener(type, (event) => event.target === field && listener(event), options)
    }
    on('input', (event) => {
      // A step, or an event that the spec has triggered, is no edit.
      if ('inputType' in event) this.noteEdit()
    })
    on('change', (event) => {
      if (!event.isTrusted) return
      if (!this.#hasNews) event.stopImmediatePropagation()
      this.#markReported()
    })
    // A field that only `force` reaches never has focus to lose.
    const onFocus = (event: Event): void => void (event.composedPath()[0] !== field && this.commit())
    windowOf(field).addEventListener('focus', onFocus, { capture: true, signal: listening.signal })
    on('blur', (event) => {
      if (event.isTrusted) {
        listening.abort()
        visits.delete(field)
      }
      this.commit()
    })
  }

  get #hasNews(): boolean {
    return this.#isEdited && this.#field.value !== this.#reported
  }

  #markReported(): void {
    this.#isEdited = false
    this.#reported = this.#field.value
  }

  beforeEdit(): void {
    if (!this.#isEdited) this.#markReported()
  }

  /** An edit that leads back to the reported value undoes those before it. */
  noteEdit(): void {
    this.#isEdited = !this.#isEdited || this.#field.value !== this.#reported
  }

  commit(): void {
    const hasNews = this.#hasNews
    this.#markReported()
    if (hasNews && isAttached(this.#field)) fire(this.#field, 'change')
  }
}

const visits = new WeakMap<Element, Visit>()
let lastEdited: WeakRef<Field> | undefined

export function beforeEdit(field: Field): void {
  if (lastEdited?.deref() !== field) commitEdits()
  if (!visits.has(field)) visits.set(field, new Visit(field))
  visits.get(field)!.beforeEdit()
  lastEdited = new WeakRef(field)
}

export function noteEdit(field: Field): void {
  visits.get(field)?.noteEdit()
}

/** Reports the edits of the last field typed into. It may never have had focus, if `force` reached it. */
export function commitEdits(): void {
  const field = lastEdited?.deref()
  if (field) visits.get(field)?.commit()
}
