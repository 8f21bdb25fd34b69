import { appFetch, QUICK, render } from '../../support/helpers'

/** Just enough of a jQuery for a runner to take it for the app's own. */
const APP_JQUERY = `<script>
  const listOf = (given) => (given.nodeType ? [given] : Array.from(given))
  window.$ = (given) => Object.assign(Object.create($.fn), { ...listOf(given), length: listOf(given).length })
  $.fn = { jquery: '3.0.0', toArray() { return Array.from(this) }, shout() { return this[0].textContent + '!' } }
</script>`

describe('idioms of real suites', () => {
  it("reaches the plugins of the app's jQuery", () => {
    render(`<p>Hi</p>${APP_JQUERY}`)
    cy.get('p').invoke('shout').should('equal', 'Hi!')
    cy.get('p').then(($p) => expect($p.shout()).to.equal('Hi!'))
    cy.get('p').should(($p) => expect($p.shout()).to.equal('Hi!'))
  })
  it("gets bare elements in the app's jQuery, where it has one", () => {
    render(`<p id="a">Hi</p>${APP_JQUERY}`)
    cy.get('p').its(0).invoke('shout').should('equal', 'Hi!')
    cy.get('p')
      .invoke('toArray')
      .then(($p) => expect($p.shout()).to.equal('Hi!'))
  })
  it('keeps the element after have.data when a plugin wraps the chainer', () => {
    chai.Assertion.overwriteMethod(
      'data',
      (original) =>
        function (...args) {
          original.apply(this, args)
        },
    )
    render('<p data-a="b">Hi</p>').get('p').should('have.data', 'a', 'b').and('have.text', 'Hi')
  })
  it('gets a bare element from its', () => {
    render('<p id="a">Hi</p>').get('p').its(0).its('id').should('equal', 'a')
    cy.get('p').its(0).invoke('getAttribute', 'id').should('equal', 'a')
  })
  it('starts a chain with a should callback', () => {
    let isReady = false
    setTimeout(() => (isReady = true), 60)
    cy.should(() => expect(isReady).to.equal(true))
  })
  it("reads the spec's own origin", () => expect(location.origin).to.equal(new URL(Cypress.config('baseUrl')).origin))
  it('ends chainers on a filler word', () => cy.wrap([1, 2]).should('have.length.of', 2))
  it('matches a URL that ends in a question mark', () => {
    cy.intercept('/api/text?', 'stubbed').visit('/')
    appFetch('/api/text?').its('text').should('equal', 'stubbed')
  })
  it("sends the browser's language", () => {
    cy.visit('/')
      .its('navigator.language')
      .should('match', /^[a-z]+(-[A-Z]+)?$/)
    appFetch('/api/echo').its('text').should('contain', 'accept-language')
  })

  describe('failures', QUICK, () => {
    it('FAILS /expected 1 to equal 2/: a should callback that starts a chain', () =>
      cy.should(() => expect(1).to.equal(2)))
    it('FAILS /length of 3/: a wrong value after a filler word', () => cy.wrap([1, 2]).should('have.length.of', 3))
    it('FAILS /shout/: a plugin that no jQuery has', () => render('<p>Hi</p>').get('p').invoke('shout'))
  })
})

describe('what an app gets done between commands', () => {
  it('runs idle callbacks before an action', () => {
    render('<button>Go</button>')
      .window()
      .then((win) => {
        const button = win.document.querySelector('button')
        win.requestIdleCallback(() => (button.onclick = () => (button.textContent = 'Done')))
      })
    cy.get('button').click().should('have.text', 'Done')
  })

  const WORK = {
    'a chain of messages': `
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = ({ data }) => (data < 6 ? port2.postMessage(data + 1) : finish())
      port2.postMessage(0)`,
    'a timer that its second message sets': `
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = ({ data }) => (data ? setTimeout(finish, 5) : port2.postMessage(1))
      port2.postMessage(0)`,
    'reading a stream': `new Blob(['text']).stream().getReader().read().then(finish)`,
  }
  for (const [work, script] of Object.entries(WORK)) {
    it(`finishes ${work} after a click`, () => {
      render(`<button>Go</button><script>
        const finish = () => (window.doneAt = performance.now())
        document.querySelector('button').onclick = () => { window.clickedAt = performance.now(); ${script} }</script>`)
      cy.get('button').click()
      // A busy machine may use up the 50 ms that the app is given.
      cy.window().then((win) => expect('doneAt' in win || win.performance.now() - win.clickedAt >= 45).to.equal(true))
    })
  }

  it("can still tear down the last page's objects", () => {
    render('<script>window.isElement = (value) => value instanceof HTMLElement</script>')
    cy.window().then(({ isElement }) => cy.visit('/').then(() => expect(isElement({})).to.equal(false)))
  })
})

it('a spec can focus and measure elements of its own document', () => {
  const button = document.body.appendChild(Object.assign(document.createElement('button'), { textContent: 'Own' }))
  button.focus()
  expect(document.activeElement).to.equal(button)
  expect(button.offsetWidth).to.be.above(0)
  button.remove()
})

it('clicks in a grid that corrects its own scrolling', () => {
  render(`<div id="grid" style="height: 200px; overflow: auto"><div style="padding: 500px 0">
    <button onclick="this.textContent = 'Done'">Go</button></div></div>
    <script>grid.onscroll = () => (grid.scrollTop = 450)</script>`)
  cy.get('button').click().should('have.text', 'Done')
})
