// eslint-disable-next-line no-control-regex -- finding them is the point
const COLOR_CODES = /\u001b\[[\d;]*m/g
// eslint-disable-next-line no-control-regex -- as above
const CONTROLS = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g

/** Users' text, made unable to move the cursor, recolour or reorder the terminal. Newlines and tabs stay. */
export function inert(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(COLOR_CODES, '')
    .replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function oneLine(text: string, width = Infinity): string {
  const characters = [...inert(text).replace(/\s*[\n\t]\s*/g, ' ')]
  return characters.length > width ? `${characters.slice(0, width - 1).join('')}…` : characters.join('')
}

export function indent(text: string, spaces: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(spaces))
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)}ms`
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)}s`
  const seconds = Math.round(milliseconds / 1000)
  return `${Math.floor(seconds / 60)}m ${String(seconds % 60).padStart(2, '0')}s`
}
