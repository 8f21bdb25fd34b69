import fc from 'fast-check'

export { differences } from './differences.mjs'

export const config = { defaultCommandTimeout: 200, waitForAnimations: false }

const oneOf = (...values) => fc.constantFrom(...values)
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const sometimes = (times, arbitrary) => weighted([times - 1, fc.constant(undefined)], [1, arbitrary])
const named = (names) => oneOf(...names.split(' ').map((name) => `{${name}}`))

const LETTERS = oneOf(...'abcXZ 123')
const SYMBOLS = oneOf(...'!@#$%^&*()_+-=[]\\|;:\'",.<>/?`~é日', '{{}', '😀', '\n')
const EDITS = named('backspace del selectall enter')
const MOVES = named('leftarrow rightarrow uparrow downarrow home end movetostart movetoend')
const IDLE = named('esc insert pageup pagedown')
const MODIFIERS = named('shift ctrl alt meta cmd option')
const CHORDS = named('ctrl+a shift+b alt+1 ctrl+shift+z meta+enter shift+enter ctrl+backspace shift+leftarrow ctrl++')
const UNKNOWN = named('tab space a+b')
const SPECIAL = weighted([20, EDITS], [16, MOVES], [4, IDLE], [4, MODIFIERS], [6, CHORDS], [1, UNKNOWN])

const TEXT = weighted([5, LETTERS], [2, SYMBOLS], [6, SPECIAL])
const NUMERIC = weighted([6, oneOf(...'01259')], [2, oneOf(...'..-e+a ')], [4, SPECIAL])
const PRESSES = weighted([3, oneOf(' ', '{enter}')], [2, LETTERS], [2, SPECIAL])

const input = (type, values) =>
  oneOf(...values).map((value) => (more) => `<input id="field" type="${type}" value="${value}"${more}>`)
const markup = (...templates) =>
  oneOf(...templates).map((template) => (more) => template.replace('ID', `id="field"${more}`))

const WORDS = ['', '', 'a', 'hello', 'two words']
const DATES = {
  date: ['2020-02-29', '1999-12-31', '2021-02-29', '01/02/2020'],
  time: ['09:30', '23:59:58', '10:11:12.345', '24:00', '9:30'],
  month: ['2020-12', '1999-01', '2020-13', '2020-00'],
  week: ['2020-W53', '1999-W01', '2021-W53', '2020-W54'],
  'datetime-local': ['2020-01-02T10:11', '1999-12-31T23:59:58', '2020-02-31T10:11', '2020-01-02 10:11'],
}

function dateKind([type, texts]) {
  const wellFormed = oneOf(...texts.slice(0, 2), '{selectall}{del}', '{uparrow}', '{downarrow}')
  return [1, input(type, ['', texts[0]]), weighted([12, wellFormed], [2, oneOf(...texts)], [1, SPECIAL]), 2]
}

/** For each kind of field: its share of the cases, its markup, its keys, and how many of them one command has. */
const KINDS = [
  [5, input('text', WORDS), TEXT, 7],
  [2, oneOf('password', 'search', 'tel', 'url').chain((type) => input(type, WORDS)), TEXT, 7],
  [2, input('email', ['', '', 'a@b.c']), TEXT, 7],
  [4, input('number', ['', '', '7', '120', '-3.5']), NUMERIC, 6],
  ...Object.entries(DATES).map(dateKind),
  [
    4,
    markup('<textarea ID></textarea>', '<textarea ID>ab</textarea>', '<textarea ID rows="4">one\ntwo\n3</textarea>'),
    TEXT,
    7,
  ],
  [
    4,
    markup(
      ...['', 'ab', '<p>one</p><p>two</p>', 'a <b>bold</b>'].map((html) => `<div ID contenteditable>${html}</div>`),
    ),
    TEXT,
    6,
  ],
  [1, markup('<select ID><option>a</option><option>b</option></select>', '<p ID tabindex="0">Menu</p>'), PRESSES, 3],
  [1, markup('<button ID>Go</button>', '<button ID type="button">Go</button>', '<input ID type="submit">'), PRESSES, 3],
  [
    1,
    markup('<input ID type="checkbox">', '<input ID type="checkbox" checked>', '<input ID type="radio">'),
    PRESSES,
    3,
  ],
]

const ATTRIBUTES = weighted(
  [20, fc.constant('')],
  [4, fc.constant(' maxlength="5"')],
  [1, fc.constant(' required')],
  [2, oneOf(' readonly', ' disabled', ' hidden')],
)

const LISTENERS = oneOf(
  ...['cancelSomeKeydown', 'cancelNamedKeydown', 'cancelSomeKeypress', 'cancelEnterKeypress', 'cancelBeforeinput'],
  ...['cancelSomeTextInput', 'cancelKeyup', 'upperCase', 'digitsOnly', 'threeAtMost', 'selectOnFocus', 'emptyOnEnter'],
  ...['leaveOnInput', 'leaveOnKeydown', 'blurOnEscape'],
)

function caseOf([weight, field, key, mostKeys]) {
  const typing = fc.record({
    keys: fc.array(key, { minLength: 1, maxLength: mostKeys }),
    release: sometimes(12, fc.constant(false)),
    parseSpecialCharSequences: sometimes(40, fc.constant(false)),
  })
  const clearing = fc.constant({})
  const arbitrary = fc.record({
    field: fc.tuple(field, ATTRIBUTES).map(([render, attributes]) => render(attributes)),
    form: sometimes(3, oneOf('bare', 'button')),
    listener: sometimes(2, LISTENERS),
    start: sometimes(3, oneOf('click', 'focus', 'range')),
    force: sometimes(6, fc.constant(true)),
    steps: fc.array(weighted([9, typing], [1, clearing]), { minLength: 1, maxLength: 2 }),
  })
  return [weight, arbitrary]
}

export const cases = weighted(...KINDS.map(caseOf))
