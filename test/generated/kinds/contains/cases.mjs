// Markup made of a few words, one search of it for text, and one walk through it by selectors.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const oneOf = fc.constantFrom

/** As written in markup, then as a spec would ask for it. */
const ODD_WORDS = [
  ['a&amp;b', 'a&b'],
  ['&lt;b&gt;', '<b>'],
  ['it&#39;s', "it's"],
  ['&quot;hi&quot;', '"hi"'],
  ['(1)', '(1)'],
  ['a\\b', 'a\\b'],
  ['$1.*', '$1.*'],
  ['[x], y', '[x], y'],
  ['&Eacute;t&eacute;', 'Été'],
  ['0', 0],
  ['42', 42],
]

const word = weighted(
  [8, oneOf('Save', 'save', 'Saved', 'all', 'Save all')],
  [1, oneOf(...ODD_WORDS.map(([written]) => written))],
)
const space = oneOf('', '', '', ' ', ' ', ' ', '  ', '\n  ', '\t', '&nbsp;', '<br>', '<!-- Save -->')
const text = fc
  .array(fc.tuple(space, word, space), { minLength: 1, maxLength: 2 })
  .map((parts) => parts.flat().join(''))
const words = fc.array(word, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(' '))

const leaf = fc
  .tuple(
    words,
    oneOf(
      (value) => `<input type="submit" value="${value}">`,
      (value) => `<input type="submit" class="x" value=" ${value}  now">`,
      (value) => `<input type="button" value="${value}">`,
      (value) => `<input value="${value}">`,
      (value) => `<button type="submit" value="${value}">Go</button>`,
      (value) => `<textarea>${value}</textarea>`,
      (value) => `<select><option>${value}</option></select>`,
      (value) => `<script type="text/plain">${value}</script>`,
      (value) => `<style>/* ${value} */</style>`,
      (value) => `<template>${value}</template>`,
      (value) => `<svg><text>${value}</text></svg>`,
      (value) => `<img alt="${value}">`,
    ),
  )
  .map(([value, markup]) => markup(value))

const TAGS = ['div', 'div', 'div', 'span', 'span', 'b', 'button', 'a', 'label', 'pre', 'li', 'form', 'x-box']

function content(depth) {
  if (depth === 0) return text
  const inner = content(depth - 1)
  const element = fc
    .tuple(oneOf(...TAGS), oneOf('', '', '', ' class="x"', ' class="x"', ' hidden'), inner)
    .map(([tag, attribute, markup]) => `<${tag}${attribute}>${markup}</${tag}>`)
  const host = fc
    .tuple(inner, oneOf('', '', 'Save'))
    .map(
      ([markup, light]) =>
        `<div class="host"><template shadowrootmode="open">${markup}<slot></slot></template>${light}</div>`,
    )
  const node = weighted([3, text], [9, element], [2, leaf], [1, host])
  return fc
    .array(node, { minLength: depth === 3 ? 3 : 1, maxLength: depth === 3 ? 5 : 3 })
    .map((nodes) => nodes.join(''))
}

const PATTERNS = [
  'Save',
  '^Save$',
  '^\\s*Save\\s*$',
  'Save\\s+all',
  'Save all$',
  '^all',
  'Saved?\\b',
  '\\d+',
  '\\(1\\)',
  'all|Go',
  '^$',
  'e {2}',
  "it's",
  '[A-Z]\\w+ [a-z]',
]

const wanted = weighted(
  [
    10,
    oneOf(
      'Save',
      'Save',
      'save',
      'Saved',
      'all',
      'Save all',
      'ave',
      'SAVE',
      ' Save',
      'all ',
      'Save  all',
      'Save\u00a0all',
      'allSave',
      'Go',
    ),
  ],
  [2, oneOf(...ODD_WORDS.map(([, asked]) => asked), 'éTÉ')],
  [5, fc.record({ source: oneOf(...PATTERNS), flags: oneOf('', '', '', 'i', 'm') })],
)

const SELECTORS = [
  'div',
  'span',
  '.x',
  'button',
  'input',
  'a, label',
  'div, span, button',
  '*',
  'div span',
  '> *',
  'div:first',
  'div:last',
  ':not(div)',
  'pre',
  '[type=submit]',
]
const SUBJECTS = ['body', 'div', 'div:first', 'span', 'span:last', 'button, a, label', '.x', 'form', 'input', '.host']

const WALKS = [
  ...['parent', 'parents', 'children', 'siblings', 'next', 'prevAll', 'first', 'last'].map((name) => [name]),
  ...['find', 'parent', 'parents', 'parentsUntil', 'closest', 'filter', 'not', 'nextUntil'].flatMap((name) =>
    ['div', '.x', 'body', 'span, b'].map((selector) => [name, selector]),
  ),
  ['find', '*'],
  ['parentsUntil', 'body', 'div'],
  ['eq', -2],
]

export const config = { defaultCommandTimeout: 1000 }

export const cases = fc.record({
  html: content(3),
  wanted,
  selector: weighted([3, fc.constant(null)], [2, oneOf(...SELECTORS)]),
  options: fc.record({ matchCase: oneOf(false, false, true), includeShadowDom: fc.boolean() }, { requiredKeys: [] }),
  from: oneOf('cy', 'cy', 'cy', 'document', 'subject', 'subject', 'subject', 'within', 'shadow'),
  subject: oneOf(...SUBJECTS),
  walk: fc.record({ start: oneOf('*', 'div', 'span', '.x', '.host', 'a, b'), step: oneOf(...WALKS) }),
})

export const differences = [
  {
    reason: 'From a shadow root, Cypress overflows its stack when `closest` finds nothing in the next tree out.',
    covers: ({ walk }, cypress, leyland) =>
      walk.step[0] === 'closest' &&
      cypress.notes.at(-1) === 'stack overflow' &&
      isDeepStrictEqual(cypress.notes.slice(0, -1), leyland.notes.slice(0, -1)),
  },
]
