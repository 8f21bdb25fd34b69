import { observeConsole } from '../observers/console'
import { wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'
import type { PageEntry } from '../../shared/timeline/entry'
import { perAttempt } from '../engine/attempt'
import type { Engine } from '../engine/engine'
import { keepInsideFrame } from './inside-frame'

export function notePageEvent(engine: Engine, name: string, message: string): void {
  engine.attempt.timeline.append<PageEntry>({ kind: 'page', name, message })
}

const announcedOf = perAttempt((): { url?: string } => ({}))

/** A page that loads again at the test's last URL has not changed it. */
export function announceUrl(engine: Engine, url: string): void {
  const announced = announcedOf(engine.attempt)
  if (url === announced.url) return
  announced.url = url
  engine.events.notify('url:changed', url)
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

function watchUrl(engine: Engine, window: AppWindow): void {
  let known = window.location.href
  const { navigation } = window as { navigation?: EventTarget }
  navigation?.addEventListener('currententrychange', () => {
    if (window.location.href === known) return
    known = window.location.href
    notePageEvent(engine, 'new url', known)
    announceUrl(engine, known)
  })
}

/** Those within one page. Listeners tell the kinds apart by Cypress's names for them. */
function announceNavigations(engine: Engine, window: AppWindow): void {
  const announce = (...details: unknown[]): void => void engine.events.notify('navigation:changed', ...details)
  window.addEventListener('hashchange', (event) => announce('hashchange', event))
  for (const name of ['pushState', 'replaceState'] as const) {
    wrapMethod(window.History.prototype, name, (call, args) => {
      call()
      announce(name, args)
    })
  }
}

function announceSubmissions(engine: Engine, window: AppWindow): void {
  window.addEventListener('submit', (event) => event.defaultPrevented || engine.events.notify('form:submitted', event))
}

/** What every page of the app gets before its own scripts run. */
export function hookPage(engine: Engine, window: AppWindow): void {
  Reflect.set(window, 'Cypress', Reflect.get(globalThis, 'Cypress'))
  observeConsole(window, () => engine.attempt.timeline)
  answerDialogs(engine, window)
  keepInsideFrame(window)
  watchUrl(engine, window)
  announceNavigations(engine, window)
  announceSubmissions(engine, window)
  // A page that fills its tab has focus from the start, and a frame has none until something in it is focused.
  wrapMethod(window.Document.prototype, 'hasFocus', (call, _args, document) => document === window.document || call())
}
