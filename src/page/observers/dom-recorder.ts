import type { DomElement, DomNode, DomPath, DomSnapshot } from '../../shared/timeline/trace'
import { areAlike, isPasswordField, mayChangeUnrecorded, readUnrecorded } from './dom-live'
import { EVERY_CHANGE, wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

const HTML = 'http://www.w3.org/1999/xhtml'
/** The index of the empty text, which stands for comments and scripts so that every child keeps its place. */
const NOTHING = 0

const parentOf = (node: Node): Node | null => node.parentNode ?? (node as ShadowRoot).host ?? null

const shadowListeners = new WeakMap<Document, (host: Element) => void>()

/** No mutation record tells of a new shadow root. */
function onShadowRoot(document: Document, listener: (host: Element) => void): void {
  if (!shadowListeners.has(document)) {
    wrapMethod((document.defaultView as AppWindow).Element.prototype, 'attachShadow', (call, _args, host: Element) => {
      shadowListeners.get(document)!(host)
      return call()
    })
  }
  shadowListeners.set(document, listener)
}

/** Nothing for an element that has left the page. */
export function pathOf(element: Element): DomPath | undefined {
  const path: DomPath = []
  let node: Node | null = element
  for (; node && node !== element.ownerDocument.documentElement; node = parentOf(node)) {
    path.unshift(node.parentNode ? Array.prototype.indexOf.call(node.parentNode.childNodes, node) : -1)
  }
  return node ? path : undefined
}

/**
 * Takes snapshots of a page from outside it. A recorder such as rrweb's would have to run among the app's scripts,
 * patch their prototypes and use their clock. Only what has changed since the last snapshot is read.
 */
export class DomRecorder {
  readonly nodes: DomNode[] = ['']
  /** The pictures and stylesheets that the nodes name. */
  readonly resources = new Set<string>()
  #document: Document | undefined
  #indexes = new WeakMap<Node, number>()
  readonly #changeable = new Map<Element, DomElement>()
  readonly #scrolled = new Set<Element>()
  readonly #observer = new MutationObserver((records) => {
    this.#forget(records)
    this.onMutation()
  })

  constructor(
    private readonly segment: string,
    private readonly onPassword: (text: string) => void,
    private readonly onMutation: () => void,
  ) {}

  #noteScroll = ({ target }: Event): void => {
    if ((target as Node).nodeType === Node.ELEMENT_NODE) this.#scrolled.add(target as Element)
  }

  #watch(root: Document | ShadowRoot): void {
    this.#observer.observe(root, EVERY_CHANGE)
    root.addEventListener('scroll', this.#noteScroll, { capture: true, passive: true })
  }

  stop(): void {
    this.#observer.disconnect()
    this.#document?.removeEventListener('scroll', this.#noteScroll, { capture: true })
    this.#indexes = new WeakMap()
    this.#changeable.clear()
    this.#scrolled.clear()
  }

  #forgetUpFrom(changed: Node): void {
    for (let node: Node | null = changed; node; node = parentOf(node)) this.#indexes.delete(node)
  }

  /** A node that comes back may have been changed while it was away, unseen. */
  #forgetDownFrom(node: Node): void {
    if (!this.#indexes.delete(node) && !node.firstChild) return
    for (const child of [...node.childNodes, ...((node as Element).shadowRoot?.childNodes ?? [])])
      this.#forgetDownFrom(child)
  }

  #forget(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      this.#forgetUpFrom(target)
      for (const node of addedNodes) this.#forgetDownFrom(node)
    }
  }

  #checkChangeable(): void {
    for (const [element, recorded] of this.#changeable) {
      if (isPasswordField(element) && element.value) this.onPassword(element.value)
      if (!element.isConnected) this.#changeable.delete(element)
      else if (!areAlike(recorded, readUnrecorded(element))) this.#forgetUpFrom(element)
    }
  }

  #attributesOf(element: Element): Record<string, string> | undefined {
    if (!element.hasAttributes()) return undefined
    const attrs = Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]))
    if (isPasswordField(element)) delete attrs.value
    const { localName } = element
    const { currentSrc, src, href } = element as HTMLImageElement & HTMLLinkElement
    if (localName === 'img' && (currentSrc || src)) this.resources.add((attrs.src = currentSrc || src))
    if (localName === 'link' && attrs.rel?.includes('stylesheet')) this.resources.add((attrs.href = href))
    return attrs
  }

  #readElement(element: Element): DomElement {
    const { localName: tag, namespaceURI, shadowRoot } = element
    const indexesIn = ({ childNodes }: Node): number[] => Array.from(childNodes, (child) => this.#indexOf(child))
    const recorded: DomElement = { tag, attrs: this.#attributesOf(element) }
    if (namespaceURI !== HTML) recorded.ns = namespaceURI ?? undefined
    if (element.firstChild) recorded.children = indexesIn(element)
    if (shadowRoot) {
      this.#watch(shadowRoot)
      recorded.shadow = indexesIn(shadowRoot)
    }
    if (mayChangeUnrecorded(element)) this.#changeable.set(element, Object.assign(recorded, readUnrecorded(element)))
    return recorded
  }

  #indexOf(node: Node): number {
    const known = this.#indexes.get(node)
    if (known !== undefined) return known
    const isDrawn = node.nodeType === Node.ELEMENT_NODE && !/^(no)?script$/.test((node as Element).localName)
    if (!isDrawn && node.nodeType !== Node.TEXT_NODE) return NOTHING
    const index = this.nodes.push(isDrawn ? this.#readElement(node as Element) : node.nodeValue!) - 1
    this.#indexes.set(node, index)
    return index
  }

  #scrollsOf(document: Document, targets: Element[]): DomSnapshot['scrolls'] {
    // An action scrolls to its element, and the scroll events come only with the next frame.
    for (let around = targets[0] as Node | null; around; around = parentOf(around)) {
      if ((around as Element).scrollTop || (around as Element).scrollLeft) this.#scrolled.add(around as Element)
    }
    return [...new Set([document.scrollingElement ?? document.documentElement, ...this.#scrolled])].flatMap(
      (element) => {
        const path = (element.scrollTop || element.scrollLeft) && pathOf(element)
        return path ? [[path, Math.round(element.scrollLeft), Math.round(element.scrollTop)] as const] : []
      },
    ) as DomSnapshot['scrolls']
  }

  take({ document, innerWidth, innerHeight }: Window, targets: Element[]): DomSnapshot | undefined {
    if (!document.documentElement) return undefined
    if (document !== this.#document) {
      this.stop()
      this.#watch((this.#document = document))
      onShadowRoot(document, (host) => this.#forgetUpFrom(host))
    }
    this.#forget(this.#observer.takeRecords())
    this.#checkChangeable()
    const own = targets.filter(({ ownerDocument }) => ownerDocument === document)
    const paths = own.map(pathOf).filter((path) => path !== undefined)
    return {
      segment: this.segment,
      root: this.#indexOf(document.documentElement),
      url: document.URL,
      width: innerWidth,
      height: innerHeight,
      scrolls: this.#scrollsOf(document, own),
      ...(paths.length > 0 && { targets: paths }),
    }
  }
}
