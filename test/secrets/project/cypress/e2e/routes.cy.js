// Each secret is PLANTED and a word. Those that the source must not show are put together, or come from the server.
const planted = (name) => ['PLANTED', name, '7'].join('')
const app = (use) => cy.window({ log: false }).then(use)
const fail = () => cy.then(() => expect('the end').to.equal('a failure'))

const logIn = () =>
  cy.session('ada', () => {
    cy.request('POST', '/login', { user: 'ada', password: planted('request') })
    cy.visit('/')
    cy.get('#word').type(planted('session'))
    app((window) => window.fetch('/token').then((answer) => answer.json()))
    app((window) => window.localStorage.setItem('refresh_token', planted('storage')))
    app((window) => window.act('keyed', { apiKey: planted('store') }))
  })

it('passes, and so leaves no trace', logIn)

describe('with a page', () => {
  beforeEach(() => cy.visit('/'))

  it('shows what only the earlier test knew to be secret', () => {
    const names = ['request', 'session', 'storage', 'store', 'answer', 'fetched', 'cookie', 'env']
    app((window) => window.show(names.map(planted).join(' ')))
    cy.get('output').should('have.text', 'nothing')
  })

  it('logs in, checks the cookie and logs out', () => {
    app((window) => window.fetch('/sign-in'))
    cy.getCookie('sid').its('value').should('equal', planted('cleared'))
    app((window) => {
      window.document.cookie = `own=${planted('script')}`
      window.show(window.document.cookie)
      window.document.cookie = 'own=; max-age=0'
    })
    cy.get('#out').click().get('output').should('have.text', 'Bye')
    fail()
  })

  it('has one in the path of a change', () => {
    app((window) => window.act('opened', { queries: {} }))
    app((window) => window.act('asked', { queries: { [`user({"token":"${planted('path')}"})`]: 'pending' } }))
    fail()
  })

  it('has them in console lines and a diff', () => {
    app((window) => window.console.log('Paying', { iban: planted('console'), card: { number: planted('nested') } }))
    app((window) => window.console.log(JSON.stringify({ client_secret: planted('json') })))
    cy.then(() => expect({ name: 'Ada', iban: planted('diff') }).to.deep.equal({ name: 'Eve', iban: planted('other') }))
  })

  it('has them in addresses and headers', () => {
    cy.request(Cypress.config('baseUrl').replace('//', `//ada:${planted('address')}@`))
    app((window) => window.show(`postgres://ada:${planted('database')}@localhost/shop`))
    app((window) =>
      window.fetch(`/?access_token=${planted('query')}`, { headers: { authorization: planted('header') } }),
    )
    app((window) => window.show(planted('header')))
    fail()
  })

  it('fails just before it types the password', () => {
    cy.get('#missing').click()
    cy.get('#word').type('PLANTEDuntyped7')
  })

  it('types a password that holds quotes', () => {
    // prettier-ignore
    cy.get('#word').type('it\'s "PLANTEDquote7"')
    cy.get('#missing').click()
  })

  it('types one that is not logged', () => {
    cy.get('#code').type('PLANTEDunlogged', { log: false })
    fail()
  })

  it('lets admin test the shop', () => {
    cy.get('#word').type('admin').clear()
    cy.get('#word').type(['test', 1234].join(''))
    app((window) => window.act('noted', { mode: 'test' }))
    cy.contains('administrator').should('have.text', 'nothing')
  })
})
