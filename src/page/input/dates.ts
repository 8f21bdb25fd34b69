import { UsageError } from '../engine/errors'
import type { Stroke } from './sequence'

const FORMATS: Record<string, string> = {
  date: 'date with the format `YYYY-MM-DD`',
  month: 'month with the format `YYYY-MM`',
  week: 'week with the format `YYYY-Www`',
  time: 'time with the format `HH:mm`, `HH:mm:ss` or `HH:mm:ss.SSS`',
  'datetime-local': 'datetime with the format `YYYY-MM-DDThh:mm` or `YYYY-MM-DDThh:mm:ss`',
}

const nameOf = (stroke: Stroke): string => ('key' in stroke ? stroke.key.key : stroke.selection)

function isValid(type: string, value: string): boolean {
  const probe = Object.assign(document.createElement('input'), { type })
  probe.value = value
  return probe.value !== '' && !value.includes(' ')
}

/** The whole value that the strokes spell for a date or time field; undefined when they step or clear it. */
export function spelledDate(type: string, strokes: Stroke[], text: string): string | undefined {
  const names = strokes.map(nameOf)
  if (/^((ArrowUp|ArrowDown)+|selectAll(Delete|Backspace))$/.test(names.join(''))) return undefined
  if (isValid(type, names.join(''))) return names.join('')
  throw new UsageError(
    `Typing into a \`${type}\` input with \`cy.type()\` requires a valid ${FORMATS[type]}. You passed: \`${text}\``,
  )
}
