import type { TimelineEntry } from './entry'
import { MASK, Secrets } from './secrets'
import type { Json } from './stored-value'
import type { DomNode, Recording, StoredChange, TraceEntry } from './trace'
import { isObject } from './values'

const ALWAYS_MASKED = ['cookie', 'set-cookie', 'authorization', 'proxy-authorization']
/** A page is drawn by these, and a password such as "password" would take them with it. */
const STRUCTURAL_ATTRIBUTES = ['class', 'id', 'type', 'name', 'for', 'rel']
const TEXT_FIELDS = ['message', 'url', 'error', 'type']

const plainKey = (key: unknown): string => String(key).toLowerCase().replace(/[-_]/g, '')

function mapFields(fields: Record<string, Json>, change: (value: Json, key: string) => Json): Record<string, Json> {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]))
}

function textsIn(value: Json): string[] {
  if (typeof value === 'string') return [value]
  return isObject(value) ? Object.values(value).flatMap(textsIn) : []
}

/** Takes secrets out of what is saved: the values under certain keys, and those values wherever else they occur. */
export class Masker {
  readonly secrets = new Secrets()
  readonly #keys: Set<string>

  constructor(keys: string[]) {
    this.#keys = new Set([...ALWAYS_MASKED, ...keys].map(plainKey))
  }

  isMasked(key: unknown): boolean {
    return this.#keys.has(plainKey(key))
  }

  #learn(key: string, value: Json): string {
    for (const text of textsIn(value)) {
      const isCookie = /cookie$/i.test(key)
      const pairs = /^set/i.test(key) ? text.split(';', 1) : text.split(';')
      const parts = isCookie
        ? pairs.map((pair) => pair.slice(pair.indexOf('=') + 1))
        : [text, text.replace(/^(bearer|basic) /i, '')]
      for (const part of parts) this.secrets.add(part.trim(), isCookie ? 'cookie' : 'value')
    }
    return MASK
  }

  #text(text: string): string {
    const hidePair = (pair: string, key: string, value: string): string =>
      this.isMasked(key) ? `${key}=${this.#learn(key, value)}` : pair
    return this.secrets.hide(text.includes('=') ? text.replace(/(?<=^|[?&])([\w-]+)=([^&#\s]*)/g, hidePair) : text)
  }

  value<Value>(given: Value): Value {
    const mask = (value: Json): Json => {
      if (typeof value === 'string') return this.#text(value)
      if (!isObject(value)) return value
      // A pair may be an entry of a Map.
      const isMaskedPair = Array.isArray(value) && value.length === 2 && this.isMasked(value[0])
      if (isMaskedPair) return [value[0], this.#learn(String(value[0]), value[1])]
      if (Array.isArray(value)) return value.map(mask)
      return mapFields(value, (item, key) => (this.isMasked(key) ? this.#learn(key, item) : mask(item)))
    }
    return mask(given as Json) as Value
  }

  #change(change: StoredChange): StoredChange {
    const depth = change.path.findIndex((key) => this.isMasked(key))
    if (depth === -1) return { ...change, before: this.value(change.before), after: this.value(change.after) }
    this.#learn(String(change.path[depth]), [change.before, change.after])
    const kind = depth === change.path.length - 1 ? change.kind : 'changed'
    return { path: change.path.slice(0, depth + 1), kind, before: MASK, after: MASK }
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
      ...Object.fromEntries(texts.map(([field, text]) => [field, this.value(text)])),
      before: before && { ...before, url: this.#text(before.url) },
      after: after && { ...after, url: this.#text(after.url) },
      // A summary is already text, in which a masked key's value can't be told from the rest.
      summary: undefined,
      details: this.value(details),
      event: event && {
        data: this.value(event.data),
        state: this.value(event.state),
        changes: event.changes.map((change) => this.#change(change)),
      },
      ...this.#command(entry),
    } as TraceEntry
  }

  #nodes(nodes: DomNode[]): DomNode[] {
    const styles = new Set(
      nodes.flatMap((node) => (typeof node !== 'string' && node.tag === 'style' && node.children) || []),
    )
    return nodes.map((node, index) => {
      if (typeof node === 'string') return styles.has(index) ? node : this.secrets.hide(node)
      const { attrs, live } = node
      const hide = (text: Json, name: string): string =>
        STRUCTURAL_ATTRIBUTES.includes(name) ? String(text) : this.#text(String(text))
      const value = live?.value && (this.isMasked(attrs?.name) ? MASK : this.secrets.hide(live.value))
      return { ...node, attrs: attrs && (mapFields(attrs, hide) as typeof attrs), live: live && { ...live, value } }
    })
  }

  entries<Entry extends TimelineEntry>(entries: Entry[]): Entry[] {
    // A secret may show itself in the last entry, and also stand in the first.
    for (const entry of entries) this.#entry(entry as TimelineEntry as TraceEntry)
    return entries.map((entry) => this.#entry(entry as TimelineEntry as TraceEntry) as TimelineEntry as Entry)
  }

  recording({ startedAt, entries, nodes, assets }: Recording): Recording {
    return {
      startedAt,
      entries: this.entries(entries),
      nodes: Object.fromEntries(Object.entries(nodes).map(([segment, list]) => [segment, this.#nodes(list)])),
      assets: Object.fromEntries(Object.entries(assets).map(([url, asset]) => [this.#text(url), asset])),
    }
  }
}
