import { preview } from '../../shared/timeline/print'
import { fromStoredValue, type Json } from '../../shared/timeline/stored-value'
import type { TraceEntry } from '../../shared/timeline/trace'
import { isObject } from '../../shared/timeline/values'

export interface Description {
  icon: string
  /** The app's own choice, for a Kuker message. */
  color?: string
  name: string
  text: string
  tone?: 'failed' | 'warning' | 'passed' | 'pending' | 'quiet'
}

const SOURCE_OF_KIND = {
  command: 'commands',
  assertion: 'commands',
  request: 'requests',
  console: 'console',
  page: 'page',
}
const SOURCE_ICONS: Record<string, string> = {
  react: 'sitemap',
  vue: 'sitemap',
  angular: 'sitemap',
  dom: 'code',
  kuker: 'bolt',
}
const SAGA_ICONS: Record<string, string> = {
  effectTriggered: 'play',
  effectResolved: 'check',
  effectRejected: 'times',
  effectCancelled: 'ban',
}
/** What a row shows in other ways, or not at all. */
const ENVELOPE = [
  'kuker',
  'time',
  'origin',
  'emitter',
  'type',
  'state',
  'label',
  'icon',
  'color',
  'effectId',
  'parentEffectId',
]

export const sourceOf = (entry: TraceEntry): string =>
  entry.kind === 'app' ? entry.source : SOURCE_OF_KIND[entry.kind]

export function fieldsOf({ event }: TraceEntry): Record<string, unknown> {
  return isObject(event?.data) ? (event.data as Record<string, unknown>) : {}
}

/** A saga's effect, such as `CALL { fn: 'save' }`, without the marks that redux-saga knows it by. */
function describeEffect(effect: object): string {
  const {
    type,
    payload,
    '@@redux-saga/IO': _mark,
    combinator: _kind,
    ...older
  } = fromStoredValue(effect as Json) as Record<string, unknown>
  return type === undefined ? preview(older) : `${String(type)} ${preview(payload)}`
}

function payloadOf(entry: TraceEntry): string {
  const fields = fieldsOf(entry)
  if ('$undefined' in fields) return ''
  if (isObject(fields.effect)) return describeEffect(fields.effect)
  const sent =
    fields.kuker && isObject(fields.action) && entry.kind === 'app' && !entry.type.startsWith('@saga')
      ? fields.action
      : fields
  const omitted = sent === fields && fields.kuker ? ENVELOPE : ['type']
  const rest = Object.entries(sent).filter(([key]) => !omitted.includes(key))
  if (rest.length === 0) return ''
  return preview(fromStoredValue(rest.length === 1 ? rest[0][1] : Object.fromEntries(rest)))
}

function describeAppEvent(entry: Extract<TraceEntry, { kind: 'app' }>): Description {
  const { kuker, icon, color, label, effectId } = fieldsOf(entry)
  const sagaStep = /^@saga_(\w+)/.exec(entry.type)?.[1]
  const ownIcon = kuker && typeof icon === 'string' ? /\bfa-([\w-]+)/.exec(icon)?.[1] : undefined
  return {
    icon:
      ownIcon ??
      SAGA_ICONS[sagaStep ?? ''] ??
      (Object.hasOwn(SOURCE_ICONS, entry.source) ? SOURCE_ICONS[entry.source] : 'database'),
    color: kuker && typeof color === 'string' && CSS.supports('color', color) ? color : undefined,
    name: kuker && typeof label === 'string' && label && !sagaStep ? label : (sagaStep ?? entry.type),
    text: [sagaStep && effectId !== undefined && `#${String(effectId)}`, payloadOf(entry)].filter(Boolean).join(' '),
    tone: sagaStep === 'effectRejected' ? 'failed' : sagaStep ? 'quiet' : undefined,
  }
}

export function describe(entry: TraceEntry): Description {
  switch (entry.kind) {
    case 'command': {
      const { name, message, state, chained } = entry
      const icon = { pending: 'circle-o', failed: 'times', passed: 'angle-right' }[state]
      return { icon, name: (chained ? '.' : '') + name, text: message, tone: state === 'passed' ? undefined : state }
    }
    case 'assertion':
      return {
        icon: entry.state === 'failed' ? 'times' : 'check',
        name: 'assert',
        text: entry.message,
        tone: entry.state,
      }
    case 'request': {
      const { method, url, status, error, stubbed, alias } = entry
      const text = [url.replace(/^https?:\/\/localhost:\d+/, ''), error, stubbed && '(stubbed)', alias && `@${alias}`]
      const tone = error || (status ?? 0) >= 400 ? 'warning' : undefined
      return {
        icon: 'exchange',
        name: `${method} ${status ?? (error ? '' : '…')}`,
        text: text.filter(Boolean).join(' '),
        tone,
      }
    }
    case 'console':
      return {
        icon: 'terminal',
        name: entry.level,
        text: entry.message,
        tone: /error|warn/.test(entry.level) ? 'warning' : undefined,
      }
    case 'page':
      return {
        icon: 'file-o',
        name: entry.name,
        text: entry.message,
        tone: /^un(caught|handled)/.test(entry.name) ? 'failed' : undefined,
      }
    case 'app':
      return describeAppEvent(entry)
  }
}

export function formatTime(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`
  return ms < 60_000
    ? `${(ms / 1000).toFixed(1)} s`
    : `${Math.floor(ms / 60_000)} min ${Math.floor((ms % 60_000) / 1000)} s`
}
