import { wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'
import { NO_OPENER_NAME, TARGET_MESSAGE } from '../../shared/protocol/targets'
import type { PageEntry } from '../../shared/timeline/entry'
import type { Engine } from '../engine/engine'

const NO_OPENER = /\bno(opener|referrer)\b(?!\s*=\s*(0|no|false))(\s*=\s*\w+)?/gi

/** The tabs and popups that the app has opened, oldest first. */
export class Tabs {
  readonly #windows = new Set<Window>()
  #lastName = 0

  constructor(
    private readonly engine: Engine,
    private readonly onOpened: () => void,
  ) {
    // This is how one is heard of that a frame inside the app has opened.
    addEventListener('message', ({ source, data }) => {
      if ((data as Record<string, unknown> | null)?.[TARGET_MESSAGE] === 'opened') this.#add(source as Window, '')
    })
  }

  get open(): Window[] {
    return [...this.#windows].filter(({ closed }) => !closed)
  }

  closeAll(): void {
    for (const tab of this.#windows) tab.close()
    this.#windows.clear()
  }

  #add(tab: Window | null, url: unknown): void {
    if (!tab || tab.top !== tab || tab === top || this.#windows.has(tab)) return
    this.#windows.add(tab)
    this.engine.attempt.timeline.append<PageEntry>({ kind: 'page', name: 'new tab', message: String(url ?? '') })
    this.onOpened()
  }

  #hiddenName(): string {
    return `${NO_OPENER_NAME}${++this.#lastName}-${Math.random()}`
  }

  /** A tab with no opener is out of every script's reach. So each gets one, which the preload script hides from it. */
  hook(window: AppWindow): void {
    const open = window.open.bind(window)
    wrapMethod(window, 'open', (call, args) => {
      const features = String(args[2] ?? '')
      const isHidden = [undefined, '', '_blank'].includes(args[1] as string) && features.search(NO_OPENER) !== -1
      if (isHidden) args.splice(1, 2, this.#hiddenName(), features.replace(NO_OPENER, '').replace(/^[\s,]+$/, ''))
      const tab = call() as Window | null
      this.#add(tab, args[0])
      return isHidden ? null : tab
    })
    const opensTab = (element: Element): boolean =>
      (element.getAttribute('target') ?? window.document.querySelector('base[target]')?.getAttribute('target')) ===
      '_blank'
    const nameFor = ({ relList }: HTMLAnchorElement | HTMLFormElement): string =>
      relList.contains('opener') ? `tab-${Math.random()}` : this.#hiddenName()
    afterListeners(window, 'click', (event) => {
      const link = event
        .composedPath()
        .find((node) => (node as Element).matches?.('a[href], area[href]')) as HTMLAnchorElement
      if (!link || !opensTab(link) || link.hasAttribute('download') || !/^(https?|blob):/.test(link.protocol)) return
      event.preventDefault()
      this.#add(open(link.href, nameFor(link)), link.href)
    })
    afterListeners(window, 'submit', ({ target }) => {
      const form = target as HTMLFormElement
      if (!opensTab(form) || !form.hasAttribute('target')) return
      form.setAttribute('target', nameFor(form))
      this.#add(open('', form.getAttribute('target')!), form.getAttribute('action'))
      queueMicrotask(() => setTimeout(() => form.setAttribute('target', '_blank')))
    })
  }
}

/** Calls `listener` after the app's own, unless one of those has prevented the default action. */
function afterListeners(window: AppWindow, type: string, listener: (event: Event) => void): void {
  const follow = (event: Event): void => {
    if (!window.document.querySelector('[target=_blank]') && event.composedPath()[0] === event.target) return
    const following = new AbortController()
    const check = (current: Event): void => {
      if (current !== event || !(event.cancelBubble || event.currentTarget === window)) return
      following.abort()
      if (!event.defaultPrevented) listener(event)
    }
    for (const node of event.composedPath()) node.addEventListener(type, check, { signal: following.signal })
    setTimeout(() => following.abort())
  }
  window.addEventListener(type, follow, true)
}
