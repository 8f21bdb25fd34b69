import { later } from '../../support/helpers'
import { COVER, fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const input = (attributes = '') => `<input id="a" ${attributes}>`
const ABC = input('value="abc"')
const LINES = '<textarea id="a">ab\ncd</textarea>'
const KEYS = 'keydown keypress beforeinput textInput input keyup'
const type = (text, options) => () => subject().type(text, options)
const typeFocused = (text) => () => subject().focus().type(text)
const kind = (event) => event.type

function gives(html, text, value, options) {
  it(`${JSON.stringify(text)} gives ${JSON.stringify(value)} in ${html.replace('\n', ' ')}`, () => {
    show(html)
    subject().type(text, options).should('have.value', value)
  })
}

staged('type: text and caret', () => {
  gives(ABC, 'd é😀', 'abcd é😀')
  gives(ABC, 12.5, 'abc12.5')
  gives(ABC, '{backspace}{leftArrow}X', 'aXb')
  gives(ABC, '{home}{del}{rightarrow}X{END}Y', 'bXcY')
  gives(ABC, '{selectAll}X', 'X')
  gives(ABC, '{selectall}{leftarrow}X', 'Xabc')
  gives(ABC, '{moveToStart}X{moveToEnd}Y', 'XabcY')
  gives(ABC, '{uparrow}{esc}{insert}{pageup}{pagedown}X', 'abcX')
  gives(ABC, '{{}}{}', 'abc{}{}')
  gives(ABC, '{enter}', 'abc{enter}', { parseSpecialCharSequences: false })
  gives(ABC, '{shift}d{ctrl}e', 'abcde')
  gives(ABC, '{ctrl+a}{shift+d}', 'abcd')
  gives(input('maxlength="2"'), 'abc', 'ab')
  gives(input('value="abc" onfocus="this.select()"'), 'X', 'X')
  gives(input('oninput="this.value = this.value.toUpperCase()"'), 'abc', 'ABC')
  gives(input('type="email" value="a@b"'), '{leftarrow}X{end}Y', 'a@XbY')
  gives(input('type="password" value="a"'), 'b', 'ab')
  gives(input('value="a" readonly'), 'bc{backspace}', 'ab', { force: true })
  gives(input('value="a" disabled'), 'bc{leftarrow}{del}', 'ab', { force: true })
  gives(input('type="number" hidden'), '-1.5', '-1.5', { force: true })
  gives(LINES, '{enter}X\nY', 'ab\ncd\nX\nY')
  gives(LINES, '{ctrl+enter}X', 'ab\ncd\nX')
  gives(LINES, '{uparrow}X{home}Y{downarrow}{end}Z', 'YabX\ncdZ')

  it('leaves Home to the browser in a field that has no focus', () => {
    show(input('value="a" hidden'))
    subject()
      .type('{home}X', { force: true })
      .should('have.value', Cypress.isBrowser('firefox') ? 'Xa' : 'aX')
  })

  it('keeps the caret between commands', () => {
    show(ABC)
    subject().type('{home}X').type('Y').should('have.value', 'XYabc')
  })

  it('replaces what the spec selected', () => {
    show(ABC)
    subject()
      .then(([field]) => field.setSelectionRange(1, 2))
      .type('X')
      .should('have.value', 'aXc')
  })

  it('waits until the field is writable', () => {
    show(input('readonly'))
    later((doc) => (doc.querySelector('#a').readOnly = false))
    subject().type('x').should('have.value', 'x')
  })

  it('types into a focused field that is covered', () => {
    show(input() + COVER)
    subject().focus().type('x').should('have.value', 'x')
  })

  it('types into a hidden field with force while another has focus', () => {
    show(`${input('hidden')}<input id="b">`)
    cy.get('#b').focus()
    subject().type('x', { force: true }).should('have.value', 'x')
  })

  it('goes round an accessor that a framework put on the field', () => {
    show(input('type="date"'))
    const set = cy.stub()
    subject().then(
      ([field]) =>
        void Object.defineProperty(field, 'value', {
          set,
          get: () => Reflect.get(Object.getPrototypeOf(field), 'value', field),
        }),
    )
    subject()
      .type('2020-01-02')
      .should('have.value', '2020-01-02')
      .then(() => expect(set).not.to.be.called)
  })
})

staged('type: numbers and dates', () => {
  const NUMBER = input('type="number"')
  gives(NUMBER, '-1.5', '-1.5')
  gives(NUMBER, '1a2', '12')
  gives(NUMBER, '10 meters', '10')
  gives(NUMBER, '1.2.3', '1.2')
  gives(NUMBER, '-.5e-3', '-.5e-3')
  gives(input('type="number" maxlength="2"'), '123', '12')
  gives(input('type="date" value="2020-01-31"'), '{selectall}{del}2024-05-06', '2024-05-06')
  gives(input('type="week" value="2020-W01"'), '2021-W53', '')
  gives(input('type="number" value="3" oninput="this.value ||= 0"'), '{selectall}-5', '-5')
  gives(input('type="number" value="12"'), '{leftarrow}5{end}{backspace}', '15')
  gives(input('type="number" value="12" onfocus="this.select()"'), '3', '3')
  gives(input('type="number" value="4" step="2" max="8"'), '{uparrow}{uparrow}{uparrow}{downarrow}', '6')
  gives(input('type="date" value="2020-01-31"'), '{uparrow}', '2020-02-01')
  gives(input('type="date" value="2020-01-31"'), '{selectall}{del}', '')
  gives(input('type="time" value="09:30" onfocus="this.select()"'), '{ctrl+backspace}', '')
  gives(input('type="time" value="09:30"'), '{ctrl+del}', '')

  it('types at the end of a number that a script has focused', () => {
    show(input('type="number" value="12"'))
    subject().focus().type('3').should('have.value', '123')
  })

  const DATES = {
    date: ['2020-02-29', '2021-02-29', '01/02/2020', '2020-01-02{enter}', '{leftarrow}'],
    month: ['2020-12', '2020-13', '2020-1'],
    week: ['2020-W53', '2020-W54'],
    time: ['23:15:30.384', '24:00', '1:30'],
    'datetime-local': ['2020-01-02T10:11', '2020-01-02 10:11', '2020-01-02'],
  }
  for (const [dateType, [valid, ...invalid]] of Object.entries(DATES)) {
    const html = input(`type="${dateType}"`)
    gives(html, valid, valid)
    for (const text of invalid)
      fails(/requires a valid .* with the format/, `${text} as a ${dateType}`, html, type(text))
  }

  for (const text of ['-', '7-', '1+1']) {
    it(`leaves bad input after ${text}`, () => {
      show(NUMBER)
      subject().type(text).should('have.value', '').its('0.validity.badInput').should('equal', true)
    })
  }
})

staged('type: editable content', () => {
  const PARAGRAPHS = '<div id="a" contenteditable><p>ab</p><p>cd</p><p>ef</p></div>'
  const EDITS = {
    X: 'ab|cd|efX',
    '{enter}X': 'ab|cd|ef|X',
    '{uparrow}{home}X': 'ab|Xcd|ef',
    '{movetostart}{del}': 'b|cd|ef',
    '{backspace}{backspace}{backspace}': 'ab|cd',
  }
  const reads = (expected) => ($host) =>
    expect([...$host.children()].map((line) => line.textContent).join('|')).to.equal(expected)
  for (const [text, expected] of Object.entries(EDITS)) {
    it(`${text} gives ${expected}`, () => {
      show(PARAGRAPHS)
      subject().type(text).should(reads(expected))
    })
  }

  it('{selectall}X leaves only X', () => {
    show(PARAGRAPHS)
    subject().type('{selectall}X').should('have.text', 'X')
  })

  it('types at the end of a child', () => {
    show(PARAGRAPHS)
    cy.contains('p', 'ab').type('X')
    cy.contains('p', 'cd').type('Y')
    subject().should(reads('abX|cdY|ef'))
  })

  it('types in design mode', () => {
    show('<p id="a">ab</p><script>document.designMode = "on"</script>')
    subject().type('X').should('have.text', 'abX')
  })
})

staged('type: events', () => {
  const CHANGES = 'change blur'
  const cancelling = (name) =>
    `${input()}<script>a.addEventListener('${name}', (event) => event.preventDefault())</script>`
  const held = (event) => `${event.type}:${event.key}${event.shiftKey ? '+' : ''}`

  fires('fires all of a character', input(), KEYS, type('x'), KEYS, kind)
  fires('fires no keypress for Backspace', ABC, KEYS, type('{backspace}'), 'keydown beforeinput input keyup', kind)
  fires('fires no input when nothing is deleted', ABC, 'input', type('{del}{home}{backspace}'), '')
  fires('fires no input beyond maxlength', input('maxlength="1"'), 'input', type('ab'), 'input:a')
  fires('fires nothing for selectAll', ABC, KEYS, type('{selectall}'), '')
  fires(
    'describes each key',
    input(),
    'keydown',
    type('a!é{enter}{esc}'),
    'a/KeyA/65 !/Digit1/49 é//0 Enter/Enter/13 Escape/Escape/27',
    (event) => [event.key, event.code, event.which].join('/'),
  )
  fires(
    'gives keypress the character code',
    input(),
    'keypress',
    type('aA{enter}'),
    '97/97 65/65 13/13',
    (event) => `${event.keyCode}/${event.charCode}`,
  )
  fires(
    'names each edit',
    LINES,
    'beforeinput',
    type('x{enter}{backspace}'),
    'insertText insertLineBreak deleteContentBackward',
    (event) => event.inputType,
  )
  for (const name of ['keydown', 'keypress', 'beforeinput', 'textInput']) {
    fires(
      `stops at a cancelled ${name}`,
      cancelling(name),
      KEYS,
      type('x'),
      `${KEYS.split(name)[0]}${name} keyup`,
      kind,
    )
  }
  fires('clicks only a field without focus', input(), 'click', () => subject().type('a').type('b'), 'click:a')
  fires(
    'holds a modifier to the end',
    input(),
    'keydown keyup',
    type('{shift}a'),
    'keydown:Shift+ keydown:a+ keyup:a+ keyup:Shift',
    held,
  )
  fires(
    'holds a chord for one key',
    input(),
    'keydown',
    type('{shift+a}b'),
    'keydown:Shift+ keydown:a+ keydown:b',
    held,
  )
  fires(
    'keeps a modifier down for a click',
    '<p id="a">A</p>',
    'click',
    () => cy.get('body').type('{shift}', { release: false }).get('#a').click(),
    'true',
    (event) => event.shiftKey,
  )
  fires('starts a test with no modifier down', input(), 'keydown', type('a'), 'keydown:a', held)
  fires('reports a change on blur', input(), CHANGES, () => subject().type('a').type('b').blur(), 'change:a blur:a')
  fires(
    'reports a change on Enter, once',
    input(),
    CHANGES,
    () => subject().type('a{enter}{enter}').blur(),
    'change:a blur:a',
  )
  fires(
    'reports going back after Enter',
    input(),
    CHANGES,
    () => subject().type('a{enter}{backspace}').blur(),
    'change:a change:a blur:a',
  )
  fires('reports no change for the same value', ABC, CHANGES, () => subject().type('d{backspace}').blur(), 'blur:a')
  fires(
    'reports no change for a value that a script set between edits',
    ABC,
    CHANGES,
    () => subject().type('d{backspace}').invoke('val', 'x').type('y{backspace}').blur(),
    'blur:a',
  )
  fires(
    'reports a date on blur',
    input('type="date"'),
    CHANGES,
    () => subject().type('2020-01-02').blur(),
    'change:a blur:a',
  )
  fires(
    'reports a step at once',
    input('type="number" value="1"'),
    `input ${CHANGES}`,
    () => subject().type('{uparrow}').blur(),
    'input:a change:a blur:a',
  )
  fires(
    'follows focus between keys',
    `${input('oninput="b.focus()"')}<input id="b">`,
    'input',
    type('12'),
    'input:a input:b',
  )
  fires(
    'types into the field of a label',
    '<label id="a" for="b">B</label><input id="b">',
    'input',
    type('x'),
    'input:b',
  )
  fires(
    'sends keys to an element with tabindex',
    '<p id="a" tabindex="0">A</p>',
    'keydown input',
    type('x'),
    'keydown:a',
  )
  fires(
    'sends keys to the body without a click',
    '<p>A</p>',
    'click keydown',
    () => cy.get('body').type('x'),
    'keydown:body',
  )
  fires(
    'sends keys for the body to the focused field',
    input(),
    'input',
    () => subject().focus().get('body').type('x'),
    'input:a',
  )
  fires(
    'lets the app work between keys',
    input(`oninput="queueMicrotask(() => this.value += '-')"`),
    'keydown',
    type('abc'),
    '0 2 4',
    (event) => event.target.value.length,
  )

  it('waits between keys for the delay', () => {
    show(input('onkeydown="(this.times ??= []).push(performance.now())"'))
    subject()
      .type('ab', { delay: 60 })
      .its('0.times')
      .should(([first, second]) => expect(second - first).to.be.above(50))
  })
})

staged('type: Enter and Space', () => {
  const SENT = 'click submit'
  const SEND = '<button id="send">Send</button>'
  const form = (content) => `<form id="f">${content}</form>`
  const enter = typeFocused('{enter}')

  fires(
    'submits through the first submit button',
    form(`${input()}<button type="button"></button>${SEND}<button></button>`),
    SENT,
    enter,
    'click:send submit:f',
  )
  fires(
    'submits through a button outside the form',
    `${form(`${input()}<input>`)}<button id="send" form="f"></button>`,
    'submit',
    enter,
    'submit:f',
  )
  fires('submits a lone field', form(`${input()}<input type="checkbox">`), SENT, enter, 'submit:f')
  fires('does not submit two fields without a button', form(`${input()}<input>`), SENT, enter, '')
  fires('does not submit through a disabled button', form(`${input()}<button disabled></button>`), SENT, enter, '')
  fires('does not submit an invalid form', form(input('required') + SEND), SENT, enter, 'click:send')
  fires('submits an invalid lone field', form(input('required')), SENT, enter, 'submit:f')
  fires('does not submit when keydown is cancelled', form(input('onkeydown="return false"') + SEND), SENT, enter, '')
  fires('does not submit from a text area', form(LINES + SEND), SENT, enter, '')
  fires(
    'submits once from the submit button',
    form('<input><button id="a">Send</button>'),
    SENT,
    enter,
    'click:a submit:f',
  )
  for (const button of ['<button id="a" type="button">A</button>', input('type="button"'), input('type="reset"')]) {
    fires(`only clicks ${button}`, form(button + SEND), SENT, enter, 'click:a')
  }
  fires('follows a focused link', '<a id="a" href="#" onclick="return false">A</a>', 'click', enter, 'click:a')
  fires(
    'does not follow a link twice',
    '<a id="a" href="#" onclick="return false">A</a>',
    'click',
    type('{enter}'),
    'click:a',
  )
  fires(
    'clicks a button as Space comes up',
    '<button id="a">A</button>',
    'keyup click',
    typeFocused(' '),
    'keyup:a click:a',
  )
  fires(
    'toggles a checkbox with Space',
    input('type="checkbox"'),
    'change',
    typeFocused('  '),
    'true false',
    (event) => event.target.checked,
  )
})

staged('type: failures', () => {
  refusesUnreachable(input, type('x'))
  fails(/is readonly/, 'a read-only field', input('readonly'), type('x'))
  fails(/is readonly/, 'a read-only field that has focus', input('readonly'), typeFocused('x'))
  fails(/disabled/, 'a field in a disabled fieldset', `<fieldset disabled>${input()}</fieldset>`, type('x'))
  fails(
    /targeted a disabled element/,
    'a field that is disabled between keys',
    input('oninput="this.disabled = true"'),
    type('xy'),
  )
  fails(/targeted a disabled element/, 'a field that refuses focus', input('onfocus="this.blur()"'), type('x'))
  fails(/valid typeable element/, 'plain text', '<p id="a">A</p>', type('x'))
  fails(/valid typeable element/, 'plain text with force', '<p id="a">A</p>', type('x', { force: true }))
  fails(/single element.*2 elements/, 'several fields', '<input><input>', () => cy.get('input').type('x'))
  fails(/requires a DOM element/, 'a document', '', () => cy.document().type('x'))
  fails(/empty string/, 'no text', ABC, type(''))
  for (const text of [undefined, null, NaN, true, {}])
    fails(/only accept a string or number/, `${text} as text`, ABC, type(text))
  for (const text of ['{space}', '{"a":1}', '{ctrl+nope}'])
    fails(/Special character sequence.*not recognized/, text, ABC, type(text))
  for (const text of ['{tab}', '{shift+tab}']) fails(/isn't a supported character sequence/, text, ABC, type(text))
  fails(/`a` is not a modifier/, 'a chord of letters', ABC, type('{a+b}'))
  for (const delay of [-1, '5']) fails(/`delay` option must be 0/, `a delay of ${delay}`, ABC, type('x', { delay }))
  fails(
    /to have value.*abcd/,
    'expecting what a cancelled key would have typed',
    input('value="abc" onkeydown="return false"'),
    () => subject().type('d').should('have.value', 'abcd'),
  )
  fails(/to have value.*45/, 'expecting a number after bad input', input('type="number"'), () =>
    subject().type('45-').should('have.value', '45'),
  )
})

staged('type: the log', () => {
  function messagesOf(html, act) {
    const messages = []
    for (const event of ['log:added', 'log:changed'])
      cy.on(event, ({ name, message }) => name === 'type' && messages.push(message))
    show(html)
    act()
    return cy.wrap(messages).should('not.be.empty').invoke('join')
  }

  it('shows the text', () => void messagesOf(input(), type('plain')).should('contain', 'plain'))
  it('hides a password', () =>
    void messagesOf(input('type="password"'), type('hunter2')).should('not.contain', 'hunter2'))
  it('hides a password typed through a label', () => {
    messagesOf('<label id="a" for="b">B</label><input id="b" type="password">', type('hunter2')).should(
      'not.contain',
      'hunter2',
    )
  })
})

describe('the caret between commands', () => {
  beforeEach(() =>
    cy.visit(
      `/page?body=${encodeURIComponent(
        '<div id="wrap" style="width: 99px"><p id="line" contenteditable>abc</p></div><span id="around"><input value="abc"></span>' +
          '<div contenteditable><p id="one">one</p><p>two</p></div>',
      )}`,
    ),
  )
  it('stays when type is given what is around editable content', () => {
    cy.get('#wrap').type('{home}').type('X').should('have.text', 'Xabc')
  })
  it('stays when type is given what is around a field', () => {
    cy.get('#around').type('{home}').type('X').find('input').should('have.value', 'Xabc')
  })
  it('stays in a paragraph of editable content', () => {
    cy.get('#one').type('{home}').type('X').should('have.text', 'Xone')
  })
  it('goes to the end of selected editable content on a click', () => {
    cy.get('#line').type('{selectall}').click().type('X').should('have.text', 'abcX')
  })
})

staged('type: where the keys go', () => {
  const MOVING = `${input('oninput="b.focus()"')}<input id="b">`
  fires('stays in its field with force', MOVING, 'input', type('12', { force: true }), 'input:a input:a')
  fires(
    'reports a forced edit when another field gets focus',
    `${input('hidden')}<input id="b">`,
    'change',
    () => subject().type('x', { force: true }).get('#b').focus(),
    'change:a',
  )
  fires(
    'reports a date whose last key moved focus',
    `${input('type="date" onkeydown="event.key === \'9\' && b.focus()"')}<input id="b"><p id="c">C</p>`,
    'change',
    () => subject().type('2020-01-09').get('#c').click(),
    'change:a',
  )
  fires(
    'offers the text of a chord to a button',
    '<button id="a">A</button>',
    'textInput',
    type('a{shift+b}'),
    'textInput:a',
  )
  fires('sends an emoji of several code points as one key', input(), 'keydown', type('👍🏽'), '👍🏽', ({ key }) => key)
  fires(
    'fires input for each character of a time',
    input('type="time"'),
    'input',
    type('10:11'),
    '1 0 : 1 1',
    ({ data }) => data,
  )

  it('deletes where focus has gone from editable content, with force', () => {
    show('<div id="a" contenteditable oninput="b.focus()"></div><input id="b">')
    subject().type('wxy{backspace}', { force: true })
    cy.get('#b').should('have.value', 'x')
  })

  it('types into a covered paragraph that holds the caret', () => {
    show(`<div contenteditable id="host"><p>ab</p><p id="a">cd</p></div>${COVER}
      <script>host.focus(); getSelection().collapse(a.firstChild, 1)</script>`)
    subject().type('X').should('have.text', 'cXd')
  })

  fires(
    'tells an editor what each edit replaces',
    '<p id="a" contenteditable>abc</p>',
    'beforeinput',
    type('{backspace}x{home}{del}'),
    '2-3 2-2 0-1',
    (event) => event.getTargetRanges().map(({ startOffset, endOffset }) => `${startOffset}-${endOffset}`),
  )
})
