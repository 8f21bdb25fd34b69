import { toArray } from 'lodash'
import { UsageError } from '../engine/errors'
import { characterKey, MODIFIERS, namedKey } from './keys'
import type { Key, KeyName } from './keys'

const SELECTIONS = ['selectAll', 'moveToStart', 'moveToEnd'] as const

/** A key with the modifiers that are held for it alone, or a change of selection that fires no key events. */
export type Stroke = { key: Key; chord: Key[] } | { selection: (typeof SELECTIONS)[number] }

const SEQUENCES: Record<string, KeyName> = {
  backspace: 'Backspace',
  del: 'Delete',
  enter: 'Enter',
  esc: 'Escape',
  insert: 'Insert',
  home: 'Home',
  end: 'End',
  pageUp: 'PageUp',
  pageDown: 'PageDown',
  leftArrow: 'ArrowLeft',
  rightArrow: 'ArrowRight',
  upArrow: 'ArrowUp',
  downArrow: 'ArrowDown',
  alt: 'Alt',
  option: 'Alt',
  ctrl: 'Control',
  control: 'Control',
  meta: 'Meta',
  command: 'Meta',
  cmd: 'Meta',
  shift: 'Shift',
}

const spelledAs = (word: string) => (name: string) => name.toLowerCase() === word.toLowerCase()

function keyFor(word: string): Key {
  if (toArray(word).length === 1) return characterKey(word)
  const name = Object.keys(SEQUENCES).find(spelledAs(word))
  if (name) return namedKey(SEQUENCES[name])
  if (spelledAs(word)('tab')) {
    throw new UsageError("`{tab}` isn't a supported character sequence. Use `cy.press(Cypress.Keyboard.Keys.TAB)`.")
  }
  throw new UsageError(
    `Special character sequence: \`{${word}}\` is not recognized. To type braces, write \`{{}\` or pass ` +
      `\`{ parseSpecialCharSequences: false }\`.\n\nThe sequences are: ${[...SELECTIONS, ...Object.keys(SEQUENCES)].join(', ')}.`,
  )
}

function modifierFor(word: string): Key {
  const key = keyFor(word)
  if (MODIFIERS[key.key]) return key
  throw new UsageError(`\`${word}\` is not a modifier. Only alt, ctrl, meta and shift can come before a \`+\`.`)
}

function parseSequence(sequence: string): Stroke {
  const selection = SELECTIONS.find(spelledAs(sequence))
  if (selection) return { selection }
  const words = sequence.split(/(?<=[^+])\+(?=.)/)
  return { chord: words.slice(0, -1).map(modifierFor), key: keyFor(words.at(-1)!) }
}

export function literalStrokes(text: string): Stroke[] {
  // An emoji of several code points is one key.
  return toArray(text).map((character) => ({ key: characterKey(character), chord: [] }))
}

/** Reads the text of `.type()`, in which braces name keys. */
export function parseStrokes(text: string): Stroke[] {
  return text.split(/\{(.+?)\}/).flatMap((part, index) => (index % 2 ? parseSequence(part) : literalStrokes(part)))
}
