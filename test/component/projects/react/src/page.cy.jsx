import { getContainerEl, ROOT_SELECTOR } from 'leyland/mount-utils'

it('is a component spec', () => {
  expect(Cypress.testingType).to.equal('component')
  expect(Cypress.spec).to.include({ specType: 'component', relative: 'src/page.cy.jsx' })
  expect([innerWidth, innerHeight]).to.deep.equal([500, 500])
  cy.window().should('equal', window)
  cy.get(ROOT_SELECTOR).its(0).should('equal', getContainerEl())
  localStorage.setItem('left', 'behind')
  cy.setCookie('left', 'behind')
  cy.viewport(300, 200)
})

it('starts with no storage or cookies, at the first size', () => {
  expect([localStorage.length, document.cookie, innerWidth]).to.deep.equal([0, '', 500])
})

for (const name of ['visit', 'reload', 'session', 'origin']) {
  it(`FAILS /shares its page with the component/: ${name}`, () => {
    cy[name]('/')
  })
}

it('FAILS /tried to load the page .*sent/: a form that is really submitted', () => {
  cy.mount(
    <form action="/sent">
      <button>Send</button>
    </form>,
  )
  cy.get('button').click()
})

it('still has its page, where a link within it works', () => {
  cy.mount(<a href="#top">Top</a>)
  cy.get('a').click()
  cy.hash().should('equal', '#top')
})
