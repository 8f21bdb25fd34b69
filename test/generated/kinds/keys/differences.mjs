import { isDeepStrictEqual } from 'node:util'

const REWRITING = ['upperCase', 'digitsOnly', 'threeAtMost', 'emptyOnEnter']
const DATE_TYPES = ['date', 'time', 'month', 'week', 'datetime-local']
const LEAVING = ['leaveOnInput', 'leaveOnKeydown']

const typeOf = ({ field }) => /type="([\w-]+)"/.exec(field)?.[1]
const isOfType = (testCase, ...types) => types.includes(typeOf(testCase))
const valueOf = ({ field }) => /value="(.*?)"/.exec(field)?.[1] ?? ''
const textsOf = ({ steps }) => steps.map(({ keys = [] }) => keys.join(''))
const types = (testCase, pattern) => textsOf(testCase).some((text) => pattern.test(text))
const isLiteral = ({ steps }) => steps.some((step) => step.parseSpecialCharSequences === false)

/** The characters that the commands type, without the named keys. */
const charactersOf = ({ steps }) =>
  steps
    .flatMap(({ keys = [], parseSpecialCharSequences = true }) =>
      keys.map((key) => (parseSpecialCharSequences && key.length > 2 ? '~' : key)),
    )
    .join('')

const without = (names, { notes }) =>
  notes.map((note) => Object.fromEntries(Object.entries(note).filter(([name]) => !names.includes(name))))
const submits = ({ notes }) =>
  notes.flatMap(({ events }) => events).filter((event) => /^(submit|click)/.test(event)).length

function leavesSelectionByLine(testCase) {
  const startsSelected = testCase.start === 'range' || testCase.listener === 'selectOnFocus'
  const keys = [startsSelected ? '{selectall}' : '', ...textsOf(testCase)].join('')
  return /\{selectall\}(\{[\w+]+\})*\{(up|down)arrow\}/.test(keys)
}

const eventsIn = ({ notes }) => notes.flatMap(({ events }) => events)

/** Leyland fires all of Cypress's events, in the same order but for `change`, and adds only reports of an edit. */
function addsOnlyReports(cypress, leyland) {
  const others = (answer) => eventsIn(answer).filter((event) => !/^(change |(textInput|input) other)/.test(event))
  return (
    cypress.verdict === leyland.verdict &&
    isDeepStrictEqual(without(['events'], cypress), without(['events'], leyland)) &&
    isDeepStrictEqual(others(cypress), others(leyland)) &&
    eventsIn(cypress).every((event) => eventsIn(leyland).includes(event))
  )
}

/** In each of these Cypress departs from what a user gets, and Leyland doesn't. docs/actions.md has the table. */
export const differences = [
  {
    reason: 'A stray sign in a number field makes bad input.',
    covers(testCase) {
      const leadingMinus = valueOf(testCase) === '' ? /^-(?=\d)/ : ''
      return isOfType(testCase, 'number') && /[+-]/.test(charactersOf(testCase).replace(leadingMinus, ''))
    },
  },
  {
    reason: 'A number field holds unfinished text, such as `3.`, while it is edited.',
    covers: (testCase) =>
      isOfType(testCase, 'number') &&
      /[.e-]/.test(valueOf(testCase) + charactersOf(testCase)) &&
      types(testCase, /backspace\}|\{del\}|(left|right)arrow\}|\{moveto/),
  },
  {
    reason:
      'The caret in a number, email or URL field follows Home, End and changes of the value, and stops at the end.',
    covers: (testCase) =>
      isOfType(testCase, 'number', 'email', 'url') &&
      (types(testCase, /\{(home|end)\}/) ||
        (!isOfType(testCase, 'url') && /\{rightarrow\}.*(backspace|leftarrow)\}/.test(textsOf(testCase).join(''))) ||
        REWRITING.includes(testCase.listener) ||
        (isOfType(testCase, 'number') && types(testCase, /\{(up|down)arrow\}/)) ||
        (isOfType(testCase, 'url') && testCase.start === 'range')),
  },
  {
    reason: 'The caret in a URL field is the one that scripts see.',
    covers: (testCase, cypress, leyland) =>
      isOfType(testCase, 'url') &&
      isDeepStrictEqual(without(['start', 'end'], cypress), without(['start', 'end'], leyland)),
  },
  {
    reason: 'A space typed into an email or URL field is kept.',
    covers: (testCase) =>
      isOfType(testCase, 'email', 'url') && (valueOf(testCase) + charactersOf(testCase)).includes(' '),
  },
  {
    reason: 'An emoji is one character.',
    covers: (testCase) =>
      types(testCase, /😀/) &&
      (types(testCase, /backspace\}|\{del\}|arrow\}/) || isLiteral(testCase) || testCase.field.includes('maxlength')),
  },
  {
    reason: '`maxlength` applies to Enter, and to what replaces a selection.',
    covers: (testCase) =>
      testCase.field.includes('maxlength') &&
      ((testCase.field.startsWith('<textarea') && types(testCase, /enter\}|\n/)) || testCase.start === 'range'),
  },
  {
    reason: 'Enter submits a form from the input or list that has focus, and from nothing else.',
    covers: (testCase, cypress, leyland) =>
      Boolean(testCase.form) &&
      types(testCase, /enter\}|\n/) &&
      /^<(button|p|textarea|div)|type="submit"/.test(testCase.field) &&
      submits(cypress) !== submits(leyland),
  },
  {
    reason: 'An arrow key steps a date or time field though other keys follow.',
    covers: (testCase, cypress) =>
      isOfType(testCase, ...DATE_TYPES) && cypress.verdict === 'failed' && types(testCase, /\{(up|down)arrow\}./),
  },
  {
    reason: 'In a date or time field, a chord with Backspace empties the value, and one with a letter leaves it.',
    covers: (testCase) => isOfType(testCase, ...DATE_TYPES) && types(testCase, /\{(ctrl\+backspace|shift\+b)\}/),
  },
  {
    reason: 'A field that the app moves focus to between keys reports its edits, as it does to a user.',
    covers: (testCase, cypress, leyland) => LEAVING.includes(testCase.listener) && addsOnlyReports(cypress, leyland),
  },
  {
    reason: 'Up and down leave a selection at the column that the browser picks, which depends on its version.',
    covers: (testCase, cypress, leyland) =>
      /^<textarea|contenteditable/.test(testCase.field) &&
      leavesSelectionByLine(testCase) &&
      cypress.verdict === leyland.verdict,
  },
  {
    reason: 'Deleting by force in hidden editable content selects nothing elsewhere on the page.',
    covers: (testCase, cypress, leyland) =>
      testCase.field.includes('hidden contenteditable') &&
      cypress.verdict === leyland.verdict &&
      isDeepStrictEqual(without(['selected'], cypress), without(['selected'], leyland)),
  },
]
