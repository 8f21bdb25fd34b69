import type { Asset, DomElement, DomNode, DomPath, DomSnapshot, Recording } from '../../shared/timeline/trace'

const HTML = 'http://www.w3.org/1999/xhtml'
/** The frame's sandbox already forbids scripts. This also keeps the snapshot off the network. */
export const BLANK_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:">`
const OWN_RULES = `*, ::before, ::after { animation-duration: 0s !important; animation-delay: 0s !important; transition: none !important }`
const HIGHLIGHT =
  'outline: 2px solid #1a73e8 !important; outline-offset: 1px !important; box-shadow: 0 0 0 6px #1a73e840 !important'
const LEFT_OUT = /^(script|meta|base|object|embed|applet|frame|source|track)$/i
const LOADING_ATTRIBUTES = /^(on.*|src|srcset|srcdoc|poster|background|ping|action|formaction|autofocus|autoplay|is)$/i
const DEEPEST_IMPORT = 5

const sheetTexts = new WeakMap<Asset, string>()

class Builder {
  readonly afterAttaching: (() => void)[] = []

  constructor(
    private readonly document: Document,
    private readonly nodes: DomNode[],
    private readonly assets: Recording['assets'],
    private readonly pageUrl: string,
  ) {}

  #assetAt(reference: string, base: string): [url: string, asset: Asset | undefined] {
    const url = URL.canParse(reference, base) ? new URL(reference, base).href.split('#')[0] : ''
    return [url, Object.hasOwn(this.assets, url) ? this.assets[url] : undefined]
  }

  #embed(reference: string, base: string): string {
    if (/^(data:|#)/.test(reference)) return reference
    const [, asset] = this.#assetAt(reference, base)
    return asset ? `data:${asset.type};base64,${asset.base64}` : 'data:,'
  }

  #sheet(reference: string, base: string, depth = 0): string {
    const [url, asset] = this.#assetAt(reference, base)
    if (!asset || depth > DEEPEST_IMPORT) return ''
    if (!sheetTexts.has(asset))
      sheetTexts.set(asset, new TextDecoder().decode(Uint8Array.from(atob(asset.base64), (one) => one.charCodeAt(0))))
    return this.#css(sheetTexts.get(asset)!, url, depth + 1)
  }

  #css(text: string, base: string, depth = 0): string {
    return (
      text
        .replace(/@import\s+(?:url\(\s*)?["']?([^"')\s]+)["']?[^;]*;/g, (_, reference: string) =>
          this.#sheet(reference, base, depth),
        )
        .replace(
          /url\(\s*(["']?)(?!["']?(?:data:|#))([^"')]+)\1\s*\)/g,
          (_, _quote, reference: string) => `url("${this.#embed(reference, base)}")`,
        )
        // No custom element is defined here, and pages hide those that aren't.
        .replaceAll(':not(:defined)', ':not(*)')
    )
  }

  #style(textContent: string, media = ''): HTMLStyleElement {
    const style = this.document.createElement('style')
    style.textContent = textContent
    style.media = media
    return style
  }

  #setAttributes(element: Element, { tag, attrs = {} }: DomElement): void {
    for (const [name, value] of Object.entries(attrs)) {
      if (LOADING_ATTRIBUTES.test(name) || !/^[a-z_][\w:.-]*$/i.test(name)) continue
      if (name === 'style') element.setAttribute(name, this.#css(value, this.pageUrl))
      else if (!/(^|:)href$/i.test(name)) element.setAttribute(name, value)
      else element.setAttribute('href', /^a(rea)?$/.test(tag) ? 'about:blank' : this.#embed(value, this.pageUrl))
    }
    // The sandbox allows no new window, so a click on a link does nothing.
    if (/^a(rea)?$/.test(tag)) element.setAttribute('target', '_blank')
    if (tag === 'img' && attrs.src) element.setAttribute('src', this.#embed(attrs.src, this.pageUrl))
  }

  #setLive(element: HTMLElement, { isOnTop, picture, ...properties }: NonNullable<DomElement['live']>): void {
    for (const name of ['value', 'checked', 'selected'] as const)
      if (properties[name] !== undefined) Reflect.set(element, name, properties[name])
    if (picture) element.style.background = `center / 100% 100% url("${this.#embed(picture, this.pageUrl)}")`
    if (!isOnTop) return
    this.afterAttaching.push(() => {
      element.removeAttribute('open')
      if (element.localName === 'dialog') (element as HTMLDialogElement).showModal()
      else element.showPopover()
    })
  }

  #element(node: DomElement, index: number): Node {
    const { tag, ns = HTML, attrs = {}, children = [], shadow, css, live } = node
    if (tag === 'link')
      return this.#style(
        attrs.rel?.includes('stylesheet') ? this.#sheet(attrs.href ?? '', this.pageUrl) : '',
        attrs.media,
      )
    // A node's children come before it, which also rules out a loop.
    const buildAll = (indexes: number[]): Node[] => indexes.map((child) => this.build(child < index ? child : 0))
    // Without scripts a canvas would show its fallback.
    const element = this.document.createElementNS(ns, tag === 'canvas' ? 'img' : tag) as HTMLElement
    this.#setAttributes(element, node)
    if (tag === 'canvas')
      element.setAttribute(
        'src',
        'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="300" height="150"/>',
      )
    for (const child of buildAll(children)) element.append(child)
    if (tag === 'style') element.textContent = this.#css(css ?? element.textContent!, this.pageUrl)
    const root = shadow ? element.attachShadow({ mode: 'open' }) : element
    if (shadow) root.append(...buildAll(shadow))
    if (css && tag !== 'style') root.append(this.#style(this.#css(css, this.pageUrl)))
    if (live) this.#setLive(element, live)
    return element
  }

  build(index: number): Node {
    const node = this.nodes[index] ?? ''
    try {
      return typeof node === 'string' || LEFT_OUT.test(node.tag)
        ? this.document.createTextNode(typeof node === 'string' ? node : '')
        : this.#element(node, index)
    } catch {
      // The parser takes tag names that `createElement` doesn't.
      return this.document.createTextNode('')
    }
  }
}

function elementAt(root: Node, path: DomPath): HTMLElement | undefined {
  const found = path.reduce<Node | null | undefined>(
    (node, step) => (step === -1 ? (node as Element)?.shadowRoot : node?.childNodes[step]),
    root,
  )
  return found?.nodeType === Node.ELEMENT_NODE ? (found as HTMLElement) : undefined
}

/** Draws a snapshot into a sandboxed document, with its targets highlighted. */
export function rebuild(document: Document, snapshot: DomSnapshot, { nodes, assets }: Recording): void {
  const builder = new Builder(document, nodes[snapshot.segment] ?? [], assets, snapshot.url)
  const root = builder.build(snapshot.root)
  if (root.nodeType !== Node.ELEMENT_NODE) return
  const ownStyle = root.appendChild(document.createElement('style'))
  ownStyle.textContent = OWN_RULES
  document.documentElement.replaceWith(root)
  for (const step of builder.afterAttaching) step()
  for (const [path, left, top] of snapshot.scrolls) elementAt(root, path)?.scrollTo({ left, top, behavior: 'instant' })
  for (const target of (snapshot.targets ?? []).map((path) => elementAt(root, path))) {
    target?.setAttribute('style', `${target.getAttribute('style') ?? ''};${HIGHLIGHT}`)
    target?.setAttribute('data-leyland-target', '')
  }
}
