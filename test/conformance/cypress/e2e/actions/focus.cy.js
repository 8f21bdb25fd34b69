import { render } from '../../support/helpers'
import { COVER, fails, fires, show, staged, subject } from './stage'

const focus = () => subject().focus()

staged('focus', () => {
  for (const html of [
    '<a id="a" href="#">A</a>',
    '<p id="a" tabindex="-1">A</p>',
    '<p id="a" contenteditable>A</p>',
    `<input id="a">${COVER}`,
  ]) {
    it(`focuses ${html}`, () => {
      show(html)
      focus().should('have.focus')
    })
  }

  fires(
    'blurs the element before',
    '<input id="a"><input id="b">',
    'focus focusin blur focusout',
    () => focus().get('#b').focus(),
    'focus:a focusin:a blur:a focusout:a focus:b focusin:b',
  )
  fires('tells an element that has focus again', '<input id="a">', 'focus', () => focus().focus(), 'focus:a focus:a')
  fires('tells a hidden field', '<input id="a" hidden>', 'focus focusin', focus, 'focus:a focusin:a')

  it('tells the window', () => {
    const onFocus = cy.stub()
    cy.window().invoke('addEventListener', 'focus', onFocus, { once: true })
    cy.window()
      .focus()
      .then(() => expect(onFocus).to.be.calledOnce)
  })

  for (const html of ['<p id="a">A</p>', '<a id="a">A</a>', '<input id="a" disabled>'])
    fails(/valid focusable element/, html, html, focus)
  fails(/single element/, 'several fields', '<input><input>', () => cy.get('input').focus())
  fails(/requires a DOM element/, 'an object', '', () => cy.wrap({}).focus())
})

describe('focus: the page', () => {
  it('has focus from the start', () => {
    render('')
    cy.document().invoke('hasFocus').should('equal', true)
  })
})

staged('commands that no pause follows', () => {
  const PAGE = '<input id="a"><select id="b"><option>1<option>2</select>'
  const ACTIONS = {
    focus: ['focusin', () => focus()],
    blur: ['focusout', () => focus().blur()],
    trigger: ['ping', () => subject().trigger('ping')],
    select: ['change', () => cy.get('#b').select('2')],
  }
  for (const [name, [type, act]] of Object.entries(ACTIONS)) {
    it(`gives the app no task after ${name}`, () => {
      const steps = []
      show(PAGE)
      cy.get('body').then(([body]) => {
        const { port1, port2 } = new MessageChannel()
        port1.onmessage = () => steps.push('task')
        body.addEventListener(type, () => port2.postMessage(null))
      })
      act().then(() => void steps.push('command'))
      cy.wrap(steps).should('deep.equal', ['command', 'task'])
    })
  }
})
