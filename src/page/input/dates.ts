import { UsageError } from '../engine/errors'
import type { Stroke } from './sequence'

const DAY = String.raw`\d{4}-\d\d-\d\d`
const SECONDS = String.raw`(:[0-5]\d)?(\.\d{1,3})?`

/** As in Cypress, text of the right shape that names no time, such as week 53 of a short year, empties the field. */
const FORMATS: Record<string, { shape: string; name: string }> = {
  date: { shape: DAY, name: 'date with the format `YYYY-MM-DD`' },
  month: { shape: String.raw`\d{4}-(0\d|1[012])`, name: 'month with the format `YYYY-MM`' },
  week: { shape: String.raw`\d{4}-W(?!00)([0-4]\d|5[0-3])`, name: 'week with the format `YYYY-Www`' },
  time: {
    shape: String.raw`([01]\d|2[0-3]):[0-5]\d${SECONDS}`,
    name: 'time with the format `HH:mm`, `HH:mm:ss` or `HH:mm:ss.SSS`',
  },
  'datetime-local': {
    shape: String.raw`${DAY}T\d\d:\d\d(:\d\d)?(\.\d{1,3})?`,
    name: 'datetime with the format `YYYY-MM-DDThh:mm` or `YYYY-MM-DDThh:mm:ss`',
  },
}

/** Keys that a date or time field takes together: it gets the value with the last of them. */
export interface DateEntry {
  field: HTMLInputElement
  value: string
  keysLeft: number
}

function spell(stroke: Stroke): string {
  if ('selection' in stroke) return `{${stroke.selection}}`
  const { key } = stroke.key
  return key.length === 1 && stroke.chord.length === 0 ? key : `{${key}}`
}

function isDay(text: string): boolean {
  const probe = Object.assign(document.createElement('input'), { type: 'date', value: text })
  return probe.value !== ''
}

/** Reads the entry that the strokes start with. Undefined for a key that stands alone, such as a step. */
export function dateEntryOf(field: HTMLInputElement, strokes: Stroke[]): DateEntry | undefined {
  const { type } = field
  const [first] = strokes
  const text = strokes.map(spell).join('')
  if (('chord' in first && first.chord.length > 0) || /^\{Arrow(Up|Down)\}/.test(text)) return undefined
  if (/^\{selectAll\}\{(Delete|Backspace)\}/.test(text)) return { field, value: '', keysLeft: 2 }
  const { shape, name } = FORMATS[type]
  const value = new RegExp(`^${shape}`).exec(text)?.[0]
  if (value && (type !== 'date' || isDay(value))) return { field, value, keysLeft: value.length }
  throw new UsageError(
    `Typing into a \`${type}\` input with \`cy.type()\` requires a valid ${name}. You passed: \`${text}\``,
  )
}
