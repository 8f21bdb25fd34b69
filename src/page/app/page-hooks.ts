import { observeConsole } from '../observers/console'
import { wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'
import type { PageEntry } from '../../shared/timeline/entry'
import type { Engine } from '../engine/engine'

export function notePageEvent(engine: Engine, name: string, message: string): void {
  engine.attempt.timeline.append<PageEntry>({ kind: 'page', name, message })
}

/** Real dialogs would block the page, and with it the driver. */
function answerDialogs(engine: Engine, window: AppWindow): void {
  wrapMethod(window, 'alert', (_call, [text]) => {
    notePageEvent(engine, 'alert', String(text ?? ''))
    engine.events.notify('window:alert', text)
  })
  wrapMethod(window, 'confirm', (_call, [text]) => {
    notePageEvent(engine, 'confirm', String(text ?? ''))
    const accepted = !engine.events.notify('window:confirm', text).includes(false)
    engine.events.notify('window:confirmed', text, accepted)
    return accepted
  })
}

/** A link or form aimed at `_top` or `_parent` would replace the runner page. The app's frame is its top. */
function keepInsideFrame(window: AppWindow): void {
  const escapes = (target: unknown): boolean => target === '_top' || target === '_parent'
  const retarget = (element: Element | undefined, attribute: string): void => {
    const base = window.document.querySelector('base[target]')?.getAttribute('target')
    if (element && escapes(element.getAttribute(attribute) ?? base)) element.setAttribute(attribute, '_self')
  }
  const isLink = (node: EventTarget): node is Element => ['a', 'area'].includes((node as Element).localName)
  window.addEventListener('click', (event) => retarget(event.composedPath().find(isLink), 'target'), true)
  window.addEventListener(
    'submit',
    ({ target, submitter }) => {
      retarget(target as Element, 'target')
      if (submitter?.hasAttribute('formtarget')) retarget(submitter, 'formtarget')
    },
    true,
  )
  wrapMethod(window.HTMLFormElement.prototype, 'submit', (call, _args, form: Element) => {
    retarget(form, 'target')
    return call()
  })
  wrapMethod(window, 'open', (call, args) => {
    if (escapes(args[1])) args[1] = '_self'
    return call()
  })
}

function watchUrl(engine: Engine, window: AppWindow): void {
  let known = window.location.href
  const { navigation } = window as { navigation?: EventTarget }
  navigation?.addEventListener('currententrychange', () => {
    if (window.location.href === known) return
    known = window.location.href
    notePageEvent(engine, 'new url', known)
    engine.events.notify('url:changed', known)
  })
}

/** What every page of the app gets before its own scripts run. */
export function hookPage(engine: Engine, window: AppWindow): void {
  Reflect.set(window, 'Cypress', Reflect.get(globalThis, 'Cypress'))
  observeConsole(window, () => engine.attempt.timeline)
  answerDialogs(engine, window)
  keepInsideFrame(window)
  watchUrl(engine, window)
}
