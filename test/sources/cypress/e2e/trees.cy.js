import { changed, open, types } from './helpers'

describe('React', () => {
  for (const build of ['development', 'production']) {
    it(`the component of an element in a ${build} build, as it is now`, () => {
      open('react', { build })
      for (const count of [1, 2, 3]) {
        cy.get('button').click()
        cy.get('button')
          .component()
          .should('deep.equal', { props: { label: 'Figs' }, state: [count] })
      }
      cy.appEvents().should('be.empty')
    })
  }
  it('the component that wrote an element, not the one that it was passed to', () =>
    open('react').get('h1').component().its('state.title').should('equal', 'Shop'))
  it('the tree', { observe: ['react'] }, () => {
    open('react').get('button').click()
    cy.appEvents()
      .should(types(['render']))
      .its('0.changes')
      .should('deep.equal', [changed([0, 'children', 0, 'children', 0, 'state', 0], 0, 1)])
    cy.appState('0.children.0', { store: 'react' }).should('deep.include', {
      name: 'Frame',
      props: { icon: '[React element]' },
    })
  })
})

describe('the DOM', { observe: ['dom'] }, () => {
  it('changes are events', () => {
    open('react').get('h1').invoke('attr', 'lang', 'en')
    cy.appEvents({ source: 'dom' }).should((events) =>
      expect(events.at(-1).changes[0].path.slice(-2)).to.deep.equal(['props', 'lang']),
    )
  })
})

describe('Angular', { observe: ['angular'] }, () => {
  beforeEach(() => open('angular').get('button').should('have.text', '0'))

  it('NgRx: events, state and dispatch', () => {
    cy.get('button').click()
    cy.dispatch({ type: '[Counter] Increment' })
    cy.get('button').should('have.text', '2')
    cy.appEvents({ source: 'redux' }).should(types(['[Counter] Increment', '[Counter] Increment']))
    cy.waitForAppEvent(/Increment/).should('deep.include', {
      store: 'ngrx',
      data: { type: '[Counter] Increment' },
      changes: [changed(['count'], 0, 1)],
    })
    cy.appState('count').should('equal', 2)
  })
  it('a method refreshes the view', () => {
    cy.get('p').component().invoke('leave')
    cy.get('p', { timeout: 0 }).should('have.text', 'Goodbye Ada')
    cy.waitForAppEvent({ source: 'angular', changes: '0.children.0.state.word' })
  })
  it('the tree', () => {
    cy.appState({ store: 'angular' }).should('deep.equal', [
      {
        name: 'Shell',
        props: {},
        state: { count: 0 },
        children: [{ name: 'Greeting', props: { name: 'Ada' }, state: { word: 'Hello', visits: 1 }, children: [] }],
      },
    ])
  })
  it('window.ng still works', () => {
    cy.get('app-greeting')
      .then(([host]) => cy.window().its('ng').invoke('getComponent', host))
      .its('name')
      .should('equal', 'Ada')
  })
})
