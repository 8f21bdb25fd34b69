export interface Key {
  key: string
  code: string
  keyCode: number
  /** What the key types. Only such keys fire `keypress`. */
  text?: string
}

export type Modifier = 'altKey' | 'ctrlKey' | 'metaKey' | 'shiftKey'

const KEY_CODES = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Shift: 16,
  Control: 17,
  Alt: 18,
  Escape: 27,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Insert: 45,
  Delete: 46,
  Meta: 91,
}

export type KeyName = keyof typeof KEY_CODES

export const MODIFIERS: Partial<Record<string, Modifier>> = {
  Alt: 'altKey',
  Control: 'ctrlKey',
  Meta: 'metaKey',
  Shift: 'shiftKey',
}

/** The US layout beyond letters: the characters on a key, its code and its key code. */
const SYMBOLS: [string, string, number][] = [
  [' ', 'Space', 32],
  [';:', 'Semicolon', 186],
  ['=+', 'Equal', 187],
  [',<', 'Comma', 188],
  ['-_', 'Minus', 189],
  ['.>', 'Period', 190],
  ['/?', 'Slash', 191],
  ['`~', 'Backquote', 192],
  ['[{', 'BracketLeft', 219],
  ['\\|', 'Backslash', 220],
  [']}', 'BracketRight', 221],
  ['\'"', 'Quote', 222],
  ...[...')!@#$%^&*('].map((symbol, digit): [string, string, number] => [digit + symbol, `Digit${digit}`, 48 + digit]),
]

export function namedKey(key: KeyName): Key {
  const named = { key, code: MODIFIERS[key] ? `${key}Left` : key, keyCode: KEY_CODES[key] }
  return key === 'Enter' ? { ...named, text: '\r' } : named
}

export function characterKey(text: string): Key {
  if (text === '\n' || text === '\r') return namedKey('Enter')
  const upper = text.toUpperCase()
  if (/^[a-z]$/i.test(text)) return { key: text, code: `Key${upper}`, keyCode: upper.charCodeAt(0), text }
  const [, code = '', keyCode = 0] =
    SYMBOLS.find(([characters]) => text.length === 1 && characters.includes(text)) ?? []
  return { key: text, code, keyCode, text }
}
