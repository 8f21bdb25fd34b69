import type { AppWindow } from '../observers/wrap'
import type { Point } from '../dom/visibility-boxes'

/** From a point in a frame's page to the same point in the page around it. The viewer scales the app's frame. */
export function outOfFrame(frame: Element, { x, y }: Point): Point {
  const { left, top, width } = frame.getBoundingClientRect()
  const { paddingLeft, paddingTop } = frame.ownerDocument.defaultView!.getComputedStyle(frame)
  const scale = width / (frame as HTMLElement).offsetWidth || 1
  return {
    x: left + (frame.clientLeft + parseFloat(paddingLeft) + x) * scale,
    y: top + (frame.clientTop + parseFloat(paddingTop) + y) * scale,
  }
}

/** Where the app's page lives. The runner page owns it; a `cy.origin` frame borrows it. */
export interface AppFrame {
  /** Opens a blank page when there is none. May be of another origin. */
  readonly window: AppWindow
  readonly isOpen: boolean
  /** Whether `window` is the app's, and not one of Leyland's own frames. */
  holds(window: Window): boolean
  load(url: string): void
  close(): void
  resize(width: number, height: number): Promise<void>
  /** For a driver that can't see the frame's element. */
  toTabPoint(point: Point): Promise<Point>
  onLoad: () => void
}

/** As when an address is typed. The frame's own `referrerPolicy` would also hide the runner from `ancestorOrigins`. */
function loadWithoutReferrer(frame: HTMLIFrameElement, url: string): void {
  const policy = document.createElement('meta')
  policy.name = 'referrer'
  policy.content = 'no-referrer'
  document.head.append(policy)
  frame.src = url
  // Removing the element would leave its policy in force.
  policy.content = 'strict-origin-when-cross-origin'
  policy.remove()
}

/** The app's iframe in the runner page. Closing removes it, which ends the page at once. */
export class OwnFrame implements AppFrame {
  onLoad = (): void => {}
  #element: HTMLIFrameElement | undefined
  #hasLoadedUrl = false
  readonly #id: string
  readonly #resizeTab: (width: number, height: number) => Promise<void>

  constructor(
    projectName: string,
    resizeTab: (width: number, height: number) => Promise<void>,
    private readonly container: HTMLElement = document.body,
  ) {
    // Plugins find the frame by this id and class.
    this.#id = `Your project: '${projectName}'`
    this.#resizeTab = resizeTab
  }

  get element(): HTMLIFrameElement {
    return this.#element ?? this.#open()
  }

  get window(): AppWindow {
    return this.element.contentWindow as AppWindow
  }

  get isOpen(): boolean {
    return this.#element !== undefined
  }

  holds(window: Window): boolean {
    return this.#element?.contentWindow === window
  }

  #open(url?: string): HTMLIFrameElement {
    const element = (this.#element = document.createElement('iframe'))
    element.id = this.#id
    element.className = 'aut-iframe'
    element.title = 'The application'
    element.allowFullscreen = true
    element.allow = 'clipboard-read *; clipboard-write *; geolocation *; camera *; microphone *; autoplay *'
    this.#hasLoadedUrl = url !== undefined
    // A frame's first page takes over the blank page's window. If anyone has touched that window by then, the browser
    // skips the script that hands the page to the driver. A window is never passed on from a credentialless page.
    element.toggleAttribute('credentialless', this.#hasLoadedUrl)
    if (!url) element.addEventListener('load', () => this.onLoad())
    this.container.prepend(element)
    if (url) {
      element.removeAttribute('credentialless')
      element.addEventListener('load', () => this.onLoad())
      loadWithoutReferrer(element, url)
    }
    element.focus()
    return element
  }

  load(url: string): void {
    if (!this.#element) return void this.#open(url)
    // A frame's first page would reuse the blank page's window, with whatever the spec has put on it, unless the blank
    // page has been opened for writing. The frame itself stays, since a spec may hold on to its `contentWindow`.
    if (!this.#hasLoadedUrl) this.#element.contentDocument?.open()
    this.#hasLoadedUrl = true
    loadWithoutReferrer(this.#element, url)
  }

  close(): void {
    this.#element?.remove()
    this.#element = undefined
  }

  async toTabPoint(point: Point): Promise<Point> {
    return outOfFrame(this.element, point)
  }

  async resize(width: number, height: number): Promise<void> {
    this.container.style.width = `${width}px`
    this.container.style.height = `${height}px`
    await this.#resizeTab(width, height)
  }
}
