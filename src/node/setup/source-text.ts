import { applyEdits, modify } from 'jsonc-parser'
import { isDictionary } from '../system/values'

/** Source code, to be written as it is. */
export class Code {
  constructor(readonly text: string) {}
}

const quoted = (text: string): string =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`

/** A JSON value as a JavaScript expression. */
export function toSource(value: unknown, indent = ''): string {
  if (value instanceof Code) return value.text.replaceAll('\n', `\n${indent}`)
  if (typeof value === 'string') return quoted(value)
  if (Array.isArray(value)) return `[${value.map((item) => toSource(item, indent)).join(', ')}]`
  if (!isDictionary(value)) return JSON.stringify(value)
  // Written plainly, that one name would set the prototype.
  const keyOf = (name: string): string =>
    name === '__proto__' ? `[${quoted(name)}]` : /^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name)
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${indent}  ${keyOf(name)}: ${toSource(item, `${indent}  `)},\n`)
  return lines.length > 0 ? `{\n${lines.join('')}${indent}}` : '{}'
}

/** Sets or, with `undefined`, removes one value, and keeps the rest of the text as it is. */
export function setInJson(text: string, path: string[], value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
  }
  return applyEdits(text, modify(text, path, value, { formattingOptions }))
}
