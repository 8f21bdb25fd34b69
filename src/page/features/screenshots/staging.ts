import { shadowRootsIn } from '../../dom/nodes'

/** Temporary changes to the page for a screenshot. */
export class Staging {
  readonly #added: Element[] = []
  #covers: Element[] = []
  /** Animations change how an element looks without touching its attributes. */
  readonly #restyled = new Map<Element, Animation>()

  constructor(private readonly document: Document) {}

  addStyle(rules: string): void {
    const style = Object.assign(this.document.createElement('style'), { textContent: rules })
    this.document.documentElement.append(style)
    this.#added.push(style)
  }

  /** Covers the matching elements where they are now. They may have moved since the last call. */
  blackOut(selectors: string[], find: (selector: string) => Element[]): void {
    for (const cover of this.#covers) cover.remove()
    this.#covers = selectors.flatMap(find).map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect()
      const cover = this.document.createElement('div')
      cover.className = '__cypress-blackout'
      cover.style.cssText =
        `all: initial; position: fixed; z-index: 2147483647; background: #000;` +
        `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`
      this.document.documentElement.append(cover)
      // The top layer, so that it also covers what is inside a modal dialog.
      Object.assign(cover, { popover: 'manual' }).showPopover()
      return cover
    })
  }

  /** Keeps what follows the scrolling out of a stitched picture, where it would show once for each screen. */
  unpin({ keepsFixed, subject }: { keepsFixed: boolean; subject?: Element }): void {
    const roots = [this.document, ...shadowRootsIn(this.document)]
    for (const element of roots.flatMap((root) => [...root.querySelectorAll<HTMLElement>('*')])) {
      if (this.#restyled.has(element) || this.#covers.includes(element)) continue
      const { position } = this.document.defaultView!.getComputedStyle(element)
      if (position === 'sticky') this.#restyle(element, { top: 'auto', bottom: 'auto' })
      // With an offset parent it is fixed to that, and scrolls with the page.
      const followsView = position === 'fixed' && !element.offsetParent
      if (followsView && !keepsFixed && !(subject && element.contains(subject))) this.#restyle(element, { opacity: 0 })
    }
  }

  #restyle(element: Element, style: Keyframe): void {
    this.#restyled.set(element, element.animate([style, style], { fill: 'forwards' }))
  }

  undo(): void {
    for (const animation of this.#restyled.values()) animation.cancel()
    for (const element of [...this.#added, ...this.#covers]) element.remove()
  }
}
