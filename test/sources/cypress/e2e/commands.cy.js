import { inApp, open, QUICK, types } from './helpers'

const send = (...names) => inApp((win) => names.forEach((type) => win.send({ type })))

describe('the timeline commands', () => {
  beforeEach(() => open('redux', { way: 'alone' }))

  it('start each test with no events, the first state being none', () =>
    cy.appEvents().should('be.empty').appState().should('deep.equal', { count: 0 }))
  it('filter by type, pattern, source, store and changed path', () => {
    send('add', 'other', 'add')
    cy.appEvents('other').should(types(['other']))
    cy.appEvents(/^a/g).should(types(['add', 'add']))
    cy.appEvents({ source: 'redux', store: 'redux', changes: 'count' }).should(types(['add', 'add']))
    cy.appEvents({ source: 'kuker' }).should('be.empty')
  })
  it('see a path change when an ancestor does, and tell 1 from 10', () => {
    const list = (changes) => ({ list: Object.assign(Array(11).fill({ n: 0 }), changes) })
    cy.dispatch({ type: 'set', payload: list() }).dispatch({ type: 'set', payload: list({ 10: { n: 1 } }) })
    cy.appEvents({ changes: 'list.1' }).should('have.length', 1)
    cy.appEvents({ changes: ['list', 10, 'n'] }).should('have.length', 2)
  })
  it('keep events across page loads', () => {
    send('add')
    cy.reload()
    send('other')
    cy.appEvents()
      .should(types(['add', 'other']))
      .appState('count')
      .should('equal', 0)
  })
  it('hide time and seq', () => {
    send('add')
    cy.waitForAppEvent('add').then((event) => {
      expect(Object.keys(event)).to.deep.equal(['source', 'store', 'type', 'data', 'state', 'changes'])
      expect([typeof event.time, typeof event.seq]).to.deep.equal(['number', 'number'])
    })
  })
  it('wait for each event once, early or late', () => {
    send('add')
    inApp((win) => setTimeout(() => win.send({ type: 'add' }), 100))
    cy.waitForAppEvent(['add', 'add']).should((events) =>
      expect(events.map(({ state }) => state.count)).to.deep.equal([1, 2]),
    )
  })
  it('retry a state', () => {
    inApp((win) => setTimeout(() => win.send({ type: 'add' }), 100))
    cy.appState('count').should('equal', 1).appState('missing').should('not.exist')
  })
  it('work under a fake clock', () => cy.clock().dispatch({ type: 'add' }).waitForAppEvent('add'))

  describe('failures', QUICK, () => {
    it('FAILS /no event that matches .saved.*add \\(redux\\) × 2.*other/: an event that never comes', () =>
      send('add', 'add', 'other').waitForAppEvent('saved'))
    it('FAILS /already waited for/: one event for two waits', () =>
      send('add').waitForAppEvent('add').waitForAppEvent('add'))
    it('FAILS /found nothing at `cuont`/: a misspelt path', () => cy.appState('cuont').should('not.equal', 1))
    it('FAILS /as a filter/: a misspelt key of a filter', () => cy.appEvents({ typ: 'add' }).should('be.empty'))
    it('FAILS /sources are/: an unknown source', () => cy.appEvents({ source: 'redx' }).should('be.empty'))
    it('FAILS /Add it to the `observe` setting/: a source that is off', () =>
      cy.appEvents({ source: 'react' }).should('be.empty'))
    it('FAILS /as options/: a misspelt option', () => cy.dispatch({ type: 'add' }, { stor: 'a' }))
    it('FAILS /needs a filter/: waiting for nothing', () => cy.waitForAppEvent([]))
    it('FAILS /no React, Vue or Angular component/: a plain element', () => cy.get('main').component())
  })
})

describe('with observe off', { observe: false }, () => {
  it('installs nothing', () => {
    open('redux', { way: 'alone' }).then(
      (win) => expect(Object.getOwnPropertyNames(win).filter((name) => /DEVTOOLS|__VUE/.test(name))).to.be.empty,
    )
  })
  it('FAILS /`observe` is `false`/: rather than find no events', () => cy.appEvents().should('be.empty'))
})

describe("a project's own command", () => {
  it('replaces ours', () => {
    Cypress.Commands.add('dispatch', (name) => `own ${name}`)
    cy.dispatch('a').should('equal', 'own a')
  })
})
