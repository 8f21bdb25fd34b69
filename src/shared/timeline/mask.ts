import type { TimelineEntry } from './entry'
import { SecretFinder } from './secret-finder'
import { SecretKeys } from './secret-keys'
import { maskSpans, secretSpans } from './secret-spans'
import type { TextKind } from './secret-spans'
import { MASK, Secrets } from './secrets'
import type { Json } from './stored-value'
import type { DomNode, Recording, StoredChange, TraceEntry } from './trace'
import { typingTrail } from './typing-trail'
import { isObject } from './values'

/** A page is drawn by these, and a password such as "password" would take them with it. */
const STRUCTURAL_ATTRIBUTES = ['class', 'id', 'type', 'name', 'for', 'rel']
const TEXT_FIELDS = ['message', 'url', 'error', 'type']

function mapFields(fields: Record<string, Json>, change: (value: Json, key: string) => Json): Record<string, Json> {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]))
}

/** False for `true`, `null`, `''` and `{}`, which say something of the app and nothing of a secret. */
function holdsText(value: Json): boolean {
  if (isObject(value)) return Object.values(value).some(holdsText)
  return typeof value === 'number' || (typeof value === 'string' && value !== '')
}

/** Takes secrets out of what is saved: the values under certain keys, and those values wherever else they occur. */
export class Masker {
  readonly secrets = new Secrets()
  readonly finder: SecretFinder
  readonly #keys: SecretKeys
  /** True while an item on a secret's typing trail is being masked. */
  #isOnTrail = false

  constructor(keys: string[]) {
    this.#keys = new SecretKeys(keys)
    this.finder = new SecretFinder(this.#keys, (text, kind) => this.secrets.add(text, kind))
  }

  #hides(key: unknown, value: Json): boolean {
    const kind = this.#keys.kindOf(key)
    return kind === 'usual' ? holdsText(value) : kind !== undefined
  }

  text(text: string, kind: TextKind = 'text'): string {
    if (this.#isOnTrail && this.secrets.begins(text)) return MASK
    // Known secrets go first, as one may hold a quote or a space that would end its span early.
    const hidden = kind === 'address' ? this.secrets.hideInNames(text) : this.secrets.hide(text)
    return maskSpans(hidden, secretSpans(hidden, this.#keys, kind))
  }

  /** A key may hold a secret, as that of a cached query holds its arguments. */
  #key<Key>(key: Key): Key | string {
    if (typeof key !== 'string') return key
    const hidden = this.secrets.hideInNames(key)
    return maskSpans(hidden, secretSpans(hidden, this.#keys, 'text'))
  }

  readonly #mask = (value: Json): Json => {
    if (typeof value === 'string') return this.text(value)
    if (typeof value === 'number') return value >= 100_000 && this.secrets.isWhole(String(value)) ? MASK : value
    if (!isObject(value)) return value
    // A pair may be an entry of a Map.
    if (Array.isArray(value))
      return value.length === 2 && this.#hides(value[0], value[1]) ? [value[0], MASK] : value.map(this.#mask)
    const recordKey = this.#keys.ofRecord((field) => value[field])
    const fields = Object.entries(value).map(([key, item]) => [
      this.#key(key),
      this.#hides(key === 'value' ? (recordKey ?? key) : key, item) ? MASK : this.#mask(item),
    ])
    return Object.fromEntries(fields) as Json
  }

  value<Value>(given: Value): Value {
    this.finder.inValue(given)
    return this.#mask(given as Json) as Value
  }

  #change(change: StoredChange): StoredChange {
    const { before, after } = change
    const path = change.path.map((key) => this.#key(key))
    const depth = change.path.findIndex((key) => this.#keys.kindOf(key))
    if (depth === -1) return { ...change, path, before: this.#mask(before), after: this.#mask(after) }
    // The state has only the mask there, with nothing below it.
    if (depth < path.length - 1) return { path: path.slice(0, depth + 1), kind: 'changed', before: MASK, after: MASK }
    const hide = (value: Json): Json => (this.#hides(change.path[depth], value) ? MASK : value)
    return { ...change, path, before: hide(before), after: hide(after) }
  }

  /** The commands for cookies and for `cy.env()` yield nothing but secrets. */
  #command(entry: TraceEntry): Partial<TraceEntry> {
    if (entry.kind !== 'command' || !/^(env|(get|getAll|set)Cookies?)$/.test(entry.name)) return {}
    const isSetting = entry.name === 'setCookie'
    return { details: { Yielded: MASK }, ...(isSetting && { message: `${entry.message.split(',')[0]}, ${MASK}` }) }
  }

  #entry(entry: TraceEntry): TraceEntry {
    const { event, details, before, after } = entry
    const texts = Object.entries(entry).filter(([field]) => TEXT_FIELDS.includes(field))
    return {
      ...entry,
      ...Object.fromEntries(texts.map(([field, text]) => [field, this.#mask(text as Json)])),
      before: before && { ...before, url: this.text(before.url) },
      after: after && { ...after, url: this.text(after.url) },
      // A summary's values are cut short and have lost their keys.
      summary: undefined,
      details: this.#mask(details as Json),
      event: event && {
        data: this.#mask(event.data),
        state: this.#mask(event.state as Json),
        changes: event.changes.map((change) => this.#change(change)),
      },
      ...this.#command(entry),
    } as TraceEntry
  }

  #node(node: DomNode, isStyle: boolean): DomNode {
    if (typeof node === 'string') return this.text(node, isStyle ? 'address' : 'text')
    const { attrs, live, css } = node
    const isSecretField = this.#keys.kindOf(attrs?.name) !== undefined
    const hide = (text: Json, name: string): string => {
      if (STRUCTURAL_ATTRIBUTES.includes(name)) return String(text)
      const isSecret = this.#hides(name, text) || (isSecretField && text !== '' && /^(value|content)$/.test(name))
      return isSecret ? MASK : this.text(String(text), name === 'style' ? 'address' : 'text')
    }
    return {
      ...node,
      attrs: attrs && (mapFields(attrs, hide) as typeof attrs),
      css: css && this.text(css, 'address'),
      live: live && { ...live, value: live.value && hide(live.value, 'value') },
    }
  }

  /** `shown` is the part of each item in which a secret may be seen growing. */
  #maskEach<Item>(items: Item[], shown: unknown[], mask: (item: Item, position: number) => Item): Item[] {
    const trail = typingTrail(shown, this.secrets)
    const masked = items.map((item, position) => {
      this.#isOnTrail = trail.has(position)
      return mask(item, position)
    })
    this.#isOnTrail = false
    return masked
  }

  #nodes(nodes: DomNode[]): DomNode[] {
    const styles = new Set(
      nodes.flatMap((node) => (typeof node !== 'string' && node.tag === 'style' && node.children) || []),
    )
    const shown = nodes.map((node) => (typeof node === 'string' ? node : [node.live?.value, node.attrs?.value]))
    return this.#maskEach(nodes, shown, (node, position) => this.#node(node, styles.has(position)))
  }

  /** A secret may show itself in the last entry, and also stand in the first, so this comes before any masking. */
  learnFrom(entries: TimelineEntry[]): void {
    for (const entry of entries as TraceEntry[]) {
      this.finder.inValue(entry)
      for (const { path, before, after } of entry.event?.changes ?? []) {
        const key = path.find((one) => this.#keys.kindOf(one))
        if (key !== undefined)
          for (const side of [before, after]) this.finder.underKey(key, key === path.at(-1) ? side : [side])
      }
    }
  }

  entries<Entry extends TimelineEntry>(given: Entry[]): Entry[] {
    this.learnFrom(given)
    const entries = given as TimelineEntry[] as TraceEntry[]
    const shown = entries.map((entry) => {
      if (entry.kind === 'console') return entry.message
      if (entry.kind === 'request') return entry.details
      return [entry.event?.data, entry.event?.changes.map(({ after }) => after)]
    })
    return this.#maskEach(entries, shown, (entry) => this.#entry(entry)) as TimelineEntry[] as Entry[]
  }

  recording({ startedAt, entries, nodes, assets }: Recording): Recording {
    for (const node of Object.values(nodes).flat()) {
      if (typeof node === 'string') continue
      const { name, value, content } = node.attrs ?? {}
      if (this.#keys.kindOf(name)) this.finder.underKey(name, node.live?.value ?? value ?? content)
    }
    return {
      startedAt,
      entries: this.entries(entries),
      nodes: Object.fromEntries(Object.entries(nodes).map(([segment, list]) => [segment, this.#nodes(list)])),
      assets: Object.fromEntries(Object.entries(assets).map(([url, asset]) => [this.text(url, 'address'), asset])),
    }
  }
}
