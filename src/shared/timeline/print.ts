/** Prints any value, from any window, without running the app's getters. */

import { tagOf } from './values'

interface Limits {
  depth: number
  items: number
  stringLength: number
  /** Characters after which nested values are cut. */
  budget: number
  multiline: boolean
}

const ONE_LINE: Limits = { depth: 3, items: 10, stringLength: 500, budget: 300, multiline: false }
const FOR_DIFF: Limits = { depth: 20, items: 2000, stringLength: 20_000, budget: 200_000, multiline: true }

const isNode = (value: object): value is Node =>
  /Element$|^(Text|Comment|ShadowRoot|DocumentFragment)$|Document$/.test(tagOf(value)) && 'nodeType' in value

function printNode(node: Node): string {
  if (node.nodeType === 9) return '<document>'
  if (node.nodeType !== 1) return `<${node.nodeName}>`
  const element = node as Element
  // A form's `id` property is shadowed by a field of that name.
  const id = element.getAttribute('id')
  const classes = [...element.classList].map((name) => `.${name}`).join('')
  return `<${element.localName}${id ? `#${id}` : ''}${classes}>`
}

function printJQuery(nodes: ArrayLike<unknown>): string {
  if (nodes.length === 0) return '[]'
  const first = preview(nodes[0])
  return nodes.length === 1 ? first : `[ ${first}, ${nodes.length - 1} more... ]`
}

/** The name of a window, a node or a jQuery object, whose insides are never worth walking. */
export function previewHostObject(value: object): string | undefined {
  if (tagOf(value) === 'Window') return '<window>'
  if (isNode(value)) return printNode(value)
  return 'jquery' in value && 'length' in value ? printJQuery(value as ArrayLike<unknown>) : undefined
}

/** Values that print as a word or two, whatever the limits. */
function printAtom(value: object): string | undefined {
  const tag = tagOf(value)
  if (tag === 'Remnant') return (value as { text: string }).text
  if (tag === 'Date') return Number.isNaN(Number(value)) ? 'Invalid Date' : (value as Date).toISOString()
  if (tag === 'RegExp' || tag === 'Error' || tag === 'URL' || tag === 'Location') return String(value)
  if (tag === 'ArrayBuffer') return `ArrayBuffer(${(value as ArrayBuffer).byteLength})`
  return previewHostObject(value)
}

class Printer {
  readonly #limits: Limits
  readonly #open = new Set<object>()
  #spent = 0

  constructor(limits: Limits) {
    this.#limits = limits
  }

  print(value: unknown): string {
    try {
      return typeof value === 'object' && value !== null ? this.#object(value) : this.#spend(this.#primitive(value))
    } catch {
      // Revoked proxies and windows of another origin throw when touched.
      return '[unreadable]'
    }
  }

  #spend(text: string): string {
    this.#spent += text.length + 2
    return text
  }

  #primitive(value: unknown): string {
    if (typeof value === 'string') return `'${shorten(value, this.#limits.stringLength).replaceAll('\n', '\\n')}'`
    if (typeof value === 'function') return value.name ? `[Function ${value.name}]` : '[Function]'
    if (typeof value === 'bigint') return `${value}n`
    return Object.is(value, -0) ? '-0' : String(value)
  }

  #object(value: object): string {
    const atom = printAtom(value)
    if (atom !== undefined) return this.#spend(atom)
    if (this.#open.has(value)) return '[Circular]'
    this.#open.add(value)
    try {
      return this.#container(value)
    } finally {
      this.#open.delete(value)
    }
  }

  #container(value: object): string {
    const tag = tagOf(value)
    if (Array.isArray(value)) return this.#list('[', ']', value, (item) => this.print(item))
    if (ArrayBuffer.isView(value) && tag !== 'DataView') return this.#list(`${tag}[`, ']', value as Uint8Array, String)
    if (tag === 'Set') return this.#list('Set{', '}', value as Set<unknown>, (item) => this.print(item))
    if (tag === 'Map') {
      return this.#list('Map{', '}', value as Map<unknown, unknown>, ([k, v]) => `${this.print(k)} => ${this.print(v)}`)
    }
    const keys = Object.keys(value)
    // Key order doesn't matter to deep equality, so it must not show as a difference.
    if (this.#limits.multiline) keys.sort()
    return this.#list(tag === 'Object' ? '{' : `${tag}{`, '}', keys, (key) => this.#property(value, key))
  }

  #property(owner: object, key: string): string {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key)
    const name = this.#spend(/^[A-Za-z_$][\w$]*$/.test(key) ? key : `'${key}'`)
    return `${name}: ${descriptor?.get ? '[Getter]' : this.print(descriptor?.value)}`
  }

  #list<Item>(open: string, close: string, items: Iterable<Item>, printItem: (item: Item) => string): string {
    const { depth, items: most, budget, multiline } = this.#limits
    const parts: string[] = []
    for (const item of items) {
      if (this.#open.size > depth || parts.length === most || this.#spent > budget) {
        parts.push('…')
        break
      }
      parts.push(printItem(item))
    }
    if (parts.length === 0) return open + close
    if (!multiline) return `${open} ${parts.join(', ')} ${close}`
    return `${open}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')},\n`).join('')}${close}`
  }
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** One short line. */
export function preview(value: unknown): string {
  return new Printer(ONE_LINE).print(value)
}

/** Like `preview`, but a string stands without quotes, as in a console. */
export function previewText(value: unknown): string {
  return typeof value === 'string' ? shorten(value, ONE_LINE.stringLength) : preview(value)
}

/** One value a line, for a diff. */
export function printForDiff(value: unknown): string {
  return typeof value === 'string' ? shorten(value, FOR_DIFF.budget) : new Printer(FOR_DIFF).print(value)
}
