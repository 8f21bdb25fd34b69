import { render } from '../../support/helpers'
import { fails, fires, staged, subject } from './stage'

const submit = () => subject().submit()

staged('submit', () => {
  fires(
    'fires submit and clicks nothing',
    '<form id="a"><button>Send</button></form>',
    'click submit',
    submit,
    'submit:a',
  )
  fires(
    'skips the validation of the browser',
    '<form id="a"><input required></form>',
    'invalid submit',
    submit,
    'submit:a',
  )
  fires('takes a hidden form', '<form id="a" hidden></form>', 'submit', submit, 'submit:a')

  fails(/can only be called on a `<form>`/, 'a button', '<form><button id="a">Send</button></form>', submit)
  fails(/can only be called on a single/, 'several forms', '<form></form><form></form>', () => cy.get('form').submit())
  fails(/requires a DOM element/, 'a window', '', () => cy.window().submit())
})

describe('a form that is not cancelled', () => {
  const FORM = '<form action="/page"><input name="body" value="Sent"><input type="hidden" name="submit"></form>'
  const expectNextPage = () => cy.get('body').then(($body) => expect($body.text()).to.contain('Sent'))

  it('loads the next page, though a field is named submit', () => {
    render(FORM)
    cy.get('form').submit()
    cy.contains('Sent')
  })

  it('loads the next page after Enter', () => {
    render(FORM.replace('<input type="hidden" name="submit">', '<button>Go</button>'))
    cy.get('input').type('{enter}')
    expectNextPage()
  })
})
