import { added, changed, inApp, open, types } from './helpers'

for (const build of ['development', 'production']) {
  describe(`Vue in a ${build} build`, () => {
    beforeEach(() => open('vue', { build }))

    it('Pinia: an action during mounting', () => {
      cy.appEvents({ source: 'pinia' }).should('deep.equal', [
        {
          source: 'pinia',
          store: 'counter',
          type: 'add',
          data: { type: 'add', args: [5] },
          state: { count: 5 },
          changes: [changed(['count'], 0, 5)],
        },
      ])
    })
    it('Pinia: patches, direct changes and a store made later', () => {
      inApp((win) => win.counter.$patch({ count: 6 }))
      cy.waitForAppEvent('patch object')
      inApp((win) => win.counter.count++)
      cy.waitForAppEvent('direct')
        .its('changes')
        .should('deep.equal', [changed(['count'], 6, 7)])
      inApp((win) => win.useLate().tags.add('a'))
      cy.waitForAppEvent({ store: 'late' })
        .its('state.tags')
        .should('deep.equal', new Set(['a']))
    })
    it('Pinia: dispatch', () => cy.dispatch({ type: 'add', payload: 2 }, { store: 'counter' }).should('equal', 7))
    it('Vuex: actions and mutations', () => {
      cy.dispatch({ type: 'greetLater', payload: 'Ada' }, { store: 'vuex' }).dispatch(
        { type: 'greet', payload: 'Bob' },
        { store: 'vuex' },
      )
      cy.appEvents({ source: 'vuex' }, { timeout: 0 }).should(types(['greetLater', 'greet', 'action:greet', 'greet']))
      cy.waitForAppEvent('greet').should('deep.include', {
        state: { names: ['Ada'] },
        changes: [added(['names', 0], 'Ada')],
      })
      cy.window().its('app.$store.state.names').should('deep.equal', ['Ada', 'Bob'])
    })
    it('the component of an element', () => {
      cy.get('button').component().invoke('press')
      cy.get('button').should('have.text', '1').component().its('clicks').should('equal', 1)
      cy.get('section').component().its('$options.name').should('equal', 'Shell')
    })
    it('FAILS /refused/: a Pinia action that rejects', () => cy.dispatch('refuse', { store: 'counter' }))
    it('FAILS /no action `ad`/: a Pinia action that is not there', () => cy.dispatch('ad', { store: 'counter' }))
    it('FAILS /no action or mutation `gret`/: a Vuex action that is not there', () =>
      cy.dispatch('gret', { store: 'vuex' }))
  })
}

describe("Vue's tree", { observe: ['vue'] }, () => {
  it('has props, state and emitted events', () => {
    open('vue').get('button').click()
    cy.waitForAppEvent('stepped')
      .its('data')
      .should('deep.equal', { type: 'stepped', component: 'Stepper', args: [10] })
    cy.waitForAppEvent({ source: 'vue', type: 'render' })
      .its('changes')
      .should('deep.equal', [changed([0, 'children', 0, 'state', 'clicks'], 0, 1)])
    cy.appState('0.children.0', { store: 'vue' }).should('deep.include', { name: 'Stepper', props: { step: 10 } })
  })
})
