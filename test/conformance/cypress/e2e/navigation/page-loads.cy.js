import { echoed, later, page, QUICK, render, url } from '../../support/helpers'

const SLOW_SHOP = '/shop.html?delay=400'
const link = (href, attributes = '') => render(`<a href="${href}" ${attributes}>Go</a>`).get('a').click()

describe('a page load that the app starts', () => {
  it('holds the next query, whatever its timeout', () => link(SLOW_SHOP).get('#apple', { timeout: 200 }))
  it('holds the next command', () => {
    link(SLOW_SHOP).then(() => expect(Cypress.$('#apple')).to.have.length(1))
  })
  it('holds a query that is already retrying', () => {
    cy.visit('/')
    later((_doc, win) => win.location.assign('/shop.html?delay=2500'))
    cy.get('#apple').should('exist')
  })
  it('posts a form', () => {
    render('<form method="post" action="/page/echo?delay=100"><input name="a" value="1"><button>Go</button></form>')
    cy.get('button').click()
    echoed().should('include', { method: 'POST', body: 'a=1' })
  })
  it('follows a refresh tag', () => {
    render('', { head: '<meta http-equiv="refresh" content="0; url=/shop.html">' }).title().should('equal', 'Shop')
  })
  it('may end on an error page', () => link('/none').get('h1').should('have.text', 'Not found'))
  it('sends the page before as referrer', () => {
    link('/page/echo')
    echoed().its('headers.referer').should('include', '/page?body=')
  })
  it('is not awaited for a hash', () => link('#end').hash().should('equal', '#end'))
  it('is not awaited for a cancelled click', () => link('/', 'onclick="return false"').should('have.text', 'Go'))
  it('is not awaited for a javascript link', () =>
    link('javascript:void(document.title=1)').title().should('equal', '1'))
  it('is not awaited in an iframe', () => {
    render('<a href="/shop.html" target="inner">Go</a><iframe name="inner"></iframe>').get('a').click()
    cy.get('iframe').its('0.contentDocument.title').should('equal', 'Shop')
  })
  it('saves an attachment and stays', () => {
    link('/api/download?name=report.csv').get('a').should('have.text', 'Go')
    cy.readFile(`${Cypress.config('downloadsFolder')}/report.csv`, { timeout: 10000 }).should('include', 'fig,3')
  })
  it('saves a link with a download attribute', () => {
    link('data:text/plain,saved', 'download="note.txt"')
    cy.readFile('cypress/downloads/note.txt', { timeout: 10000 }).should('equal', 'saved')
  })

  it('FAILS /never found it/: an element of the page being left', QUICK, () => link(SLOW_SHOP).get('a'))
  it('FAILS /continuously found/: absence is not judged on the page being left', QUICK, () => {
    link(SLOW_SHOP).get('#apple').should('not.exist')
  })
  it('FAILS /boom/: the last command loads a broken page', () => {
    link(page('<script>throw new Error(`boom`)</script>', { delay: 100 }))
  })
  it('FAILS /load/: it takes too long', () => {
    render('<a href="/?delay=3000">Go</a>').then(() => void Cypress.config('pageLoadTimeout', 200))
    cy.on('fail', (error) => {
      Cypress.config('pageLoadTimeout', 15000)
      throw error
    })
    cy.get('a').click()
  })
  it('FAILS /redirect/: the app reloads without end', { redirectionLimit: 3 }, () => {
    render('<script>onload = () => setTimeout(() => location.reload())</script>').get('#none', { timeout: 10000 })
  })
})

describe('reload', () => {
  it('loads the current URL and yields the new window', () => {
    cy.visit('/').then((win) => {
      win.marked = true
      win.history.pushState({}, '', '/shop.html')
    })
    cy.reload().then((win) => expect([win.marked, win.document.title]).to.deep.equal([undefined, 'Shop']))
  })
  it('keeps storage and the hash', () => {
    cy.visit('/#end').its('sessionStorage').invoke('setItem', 'a', '1')
    cy.reload(true, { log: false }).its('sessionStorage.a').should('equal', '1')
    cy.hash().should('equal', '#end')
  })
  it('FAILS /load/: too slow', () => cy.visit('/?delay=600').reload({ timeout: 100 }))
  it('FAILS /boolean/: a string', () => cy.visit('/').reload('hard'))
})

describe('go', () => {
  it('moves through loaded pages', () => {
    cy.visit('/')
    link('/shop.html')
    cy.go('back').then((win) => expect(win.location.pathname).to.equal('/page'))
    cy.go('forward').title().should('equal', 'Shop')
    cy.go(-1).go(1).title().should('equal', 'Shop')
  })
  it('moves between visits', () => cy.visit('/').visit('/shop.html').go('back').title().should('equal', 'Home'))
  it('moves within a page', () => {
    cy.visit('/').then((win) => {
      win.marked = true
      for (const path of ['/one', '/two']) win.history.pushState({}, '', path)
    })
    cy.go(-2).should('have.property', 'marked')
    cy.location('pathname').should('equal', '/')
  })
  it('FAILS /cannot accept `0`/: zero', () => cy.go(0))
  it('FAILS /back/: an unknown direction', () => cy.go('up'))
  it('FAILS /number/: no direction', () => cy.go())
})

describe('the HTTP cache', () => {
  it('serves a cacheable answer again', () => {
    const target = url('/api/hit', { key: Math.random(), header: 'cache-control: max-age=600' })
    const read = (win) => win.fetch(target).then((response) => response.json())
    cy.visit('/').then(read)
    cy.window().then(read).should('deep.equal', { count: 1 })
  })
})
