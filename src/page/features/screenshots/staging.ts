/** Temporary changes to the page for a screenshot. */
export class Staging {
  readonly #added: Element[] = []
  #covers: Element[] = []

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

  undo(): void {
    for (const element of [...this.#added, ...this.#covers]) element.remove()
  }
}
