const EVENTS = 'keydown keypress beforeinput textInput input keyup change click focus blur submit'.split(' ')
const FLAGS = { altKey: 'A', ctrlKey: 'C', metaKey: 'M', shiftKey: 'S' }

const on = (type, listener) => (field, other) => field.addEventListener(type, (event) => listener(event, field, other))
const cancelling = (type, test) => on(type, (event) => test(event) && event.preventDefault())
const isOdd = ({ key, data }) => /^[13579ac]$/.test(key ?? data)
const rewriting = (rewrite) =>
  on('input', (_event, field) => {
    if ('value' in field && field.value !== rewrite(field.value)) field.value = rewrite(field.value)
  })

/** What an app may do about the keys. */
const LISTENERS = {
  cancelSomeKeydown: cancelling('keydown', isOdd),
  cancelNamedKeydown: cancelling('keydown', ({ key }) => key.length > 2),
  cancelSomeKeypress: cancelling('keypress', isOdd),
  cancelEnterKeypress: cancelling('keypress', ({ key }) => key === 'Enter'),
  cancelBeforeinput: cancelling('beforeinput', (event) => event.inputType !== 'insertText' || isOdd(event)),
  cancelSomeTextInput: cancelling('textInput', isOdd),
  cancelKeyup: cancelling('keyup', () => true),
  upperCase: rewriting((value) => value.toUpperCase()),
  digitsOnly: rewriting((value) => value.replace(/\D/g, '')),
  threeAtMost: rewriting((value) => value.slice(0, 3)),
  selectOnFocus: on('focus', (_event, field) => field.select?.()),
  emptyOnEnter: on('keydown', ({ key }, field) => key === 'Enter' && 'select' in field && (field.value = '')),
  leaveOnInput: on('input', (_event, _field, other) => other.focus()),
  leaveOnKeydown: on('keydown', (event, _field, other) => isOdd(event) && other.focus()),
  blurOnEscape: on('keydown', ({ key }, field) => key === 'Escape' && field.blur()),
}

function describeEvent(event) {
  const { type, target } = event
  const facts = [type, target.id || target.localName]
  if (type.startsWith('key')) {
    const flags = Object.keys(FLAGS).filter((flag) => event[flag])
    facts.push(event.key, event.code, event.which, flags.map((flag) => FLAGS[flag]).join(''))
  }
  if (type === 'beforeinput') facts.push(event.inputType, event.data)
  return facts.join(' ').trim()
}

function stateOf(field) {
  if (field.isContentEditable) {
    const selection = field.ownerDocument.getSelection()
    return { text: field.innerText, selected: selection.toString() }
  }
  if (field.matches('button, [type=checkbox], [type=radio], [type=submit]')) return { checked: field.checked }
  return { value: field.value, start: field.selectionStart, end: field.selectionEnd }
}

function build(document, { field: markup, form, listener }, events) {
  const content = `${markup}<input id="other">${form === 'button' ? '<button id="send">Send</button>' : ''}`
  const body = document.createElement('body')
  body.innerHTML = `${form ? `<form>${content}</form>` : content}<p id="outside">Outside</p>`
  document.body.replaceWith(body)
  document.getSelection().removeAllRanges()
  for (const type of EVENTS) body.addEventListener(type, (event) => events.push(describeEvent(event)), true)
  body.addEventListener('submit', (event) => event.preventDefault())
  LISTENERS[listener]?.(body.querySelector('#field'), body.querySelector('#other'))
}

export function setUp() {
  // No listener here waits for anything, so Cypress's pauses after actions would only make it slow.
  Cypress.Promise.delay = (ms) =>
    ms === 50 ? Cypress.Promise.resolve() : new Cypress.Promise((done) => setTimeout(done, ms))
  cy.visit('/page')
}

export function observe(testCase, note) {
  const { start, steps, force } = testCase
  const events = []
  const get = (selector) => cy.get(selector, { log: false })
  let field
  cy.document({ log: false }).then((document) => {
    build(document, testCase, events)
    field = document.querySelector('#field')
    if (start === 'focus' || start === 'range') field.focus()
    if (start === 'range' && typeof field.selectionStart === 'number') field.setSelectionRange(1, 2)
  })
  if (start === 'click') get('#field').click({ force: true, log: false })

  for (const { keys, ...options } of steps) {
    if (keys) get('#field').type(keys.join(''), { ...options, force, delay: 0, log: false })
    else get('#field').clear({ force, log: false })
    cy.then(() => {
      const other = field.ownerDocument.querySelector('#other').value
      note({ ...stateOf(field), other, events: events.splice(0) })
    })
  }
  get('#outside').click({ force: true, log: false })
  cy.then(() => note({ events: events.splice(0) }))
}
