import { changed, inApp, open, QUICK, types } from './helpers'

const ADD = { type: 'add' }

describe('Redux', () => {
  for (const way of ['toolkit', 'composed', 'global', 'provided']) {
    it(`is dispatched to through its middleware: ${way}`, () => {
      open('redux', { way }).dispatch({ type: 'double' })
      cy.appEvents().should('deep.equal', [
        {
          source: 'redux',
          store: 'redux',
          type: 'add',
          data: { type: 'add', payload: 2 },
          state: { count: 2 },
          changes: [changed(['count'], 0, 2)],
        },
      ])
    })
  }
  it('is seen in a production build', () =>
    open('redux', { way: 'toolkit', build: 'production' }).dispatch(ADD).appState('count').should('equal', 1))
  it('is dispatched to when it has no middleware', () =>
    open('redux', { way: 'alone' }).dispatch(ADD).appState('count').should('equal', 1))
  it('waits for a thunk and yields its result', () => {
    const thunk = (dispatch) => new Promise((resolve) => setTimeout(() => resolve(dispatch(ADD).type), 100))
    open('redux', { way: 'toolkit' }).dispatch(thunk).should('equal', 'add')
    cy.appState('count', { timeout: 0 }).should('equal', 1)
  })
  it("puts a subscriber's action after the one that caused it", () => {
    open('redux', { way: 'alone' })
    inApp((win) => {
      const stop = win.subscribe(() => (stop(), win.send({ type: 'echo' })))
      win.send(ADD)
    })
    cy.appEvents().should(types(['add', 'echo']))
  })
  it('follows a replaced reducer', () => {
    open('redux', { way: 'alone' })
    inApp((win) => win.replace((state, { type }) => (type === 'reset' ? { count: -1 } : state)))
    cy.dispatch({ type: 'reset' })
      .appEvents()
      .should(types(['reset']))
  })
  it('FAILS /middleware is out of reach/: rather than skip middleware', () =>
    open('redux', { way: 'hidden' }).dispatch({ type: 'double' }))
  it('FAILS /refused/: a thunk that rejects', () =>
    open('redux', { way: 'toolkit' }).dispatch(() => Promise.reject(new Error('refused'))))
})

describe('libraries that connect', () => {
  beforeEach(() => open('connected'))

  it('Zustand', () => {
    inApp((win) => win.bears.setState({ bears: 3 }, false, 'more'))
    cy.waitForAppEvent({ store: 'bears', type: 'more' })
      .its('changes')
      .should('deep.equal', [changed(['bears'], 0, 3)])
  })
  it('Zustand with its redux middleware', () => {
    cy.dispatch({ type: 'sum', by: 4 }, { store: 'sums' }).appState('total', { store: 'sums' }).should('equal', 4)
  })
  it('Valtio', () => {
    inApp((win) => (win.profile.user.name = 'Grace'))
    cy.waitForAppEvent({ store: 'profile' })
      .its('changes')
      .should('deep.equal', [changed(['user', 'name'], 'Ada', 'Grace')])
  })
  it('FAILS /did not take the action/: Zustand without it', () => cy.dispatch(ADD, { store: 'bears' }))
  it('FAILS /several stores: `bears` \\(redux\\), `sums`.*`profile`/: no store named', () => cy.appState())
  it('FAILS /no store named `bear`. There is: `bears`/: a wrong name', QUICK, () => cy.appState({ store: 'bear' }))
})

describe('the hand-made ways', () => {
  const enhancerThatNotes = (seen) => () => (create) => (reducer) =>
    create((state, action) => (seen.push(action.type), reducer(state, action)))

  it("a spec's own extension wins", () => {
    const seen = []
    open('redux', { way: 'alone', onBeforeLoad: (win) => (win.__REDUX_DEVTOOLS_EXTENSION__ = enhancerThatNotes(seen)) })
    inApp((win) => win.send(ADD))
    cy.wrap(seen).should('include', 'add')
    cy.window()
      .should('not.have.property', '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__')
      .window()
      .should('have.property', 'Cypress')
  })
})
