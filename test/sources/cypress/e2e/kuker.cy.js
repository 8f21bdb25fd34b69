import { added, changed, inApp, open, types } from './helpers'

const start = (name) => inApp((win) => win.start[name]())

describe('Kuker', () => {
  beforeEach(() => open('kuker'))

  it("the Redux emitter's type is the action's", () => {
    start('redux')
      .appEvents()
      .should(types(['pong', 'pong']))
      .its('1.changes')
      .should('deep.equal', [changed(['pongs'], 1, 2)])
  })
  for (const name of ['saga', 'ownSaga']) {
    it(`effects carry their own and their parent's id: ${name}`, () => {
      start(name)
        .appEvents('@saga_effectTriggered')
        .should((events) => {
          const put = events.find(({ data }) => data.effect.type === 'PUT')
          expect(events.map(({ data }) => data.effectId)).to.include(put.data.parentEffectId)
          expect(put.state).to.be.undefined
        })
    })
  }
  it('the MobX emitter', () =>
    start('mobx').appState('Lamp.isOn', { store: 'MobXEmitter' }).should('equal', true).waitForAppEvent('@mobx_action'))
  it('the HTML emitter', () =>
    start('html').waitForAppEvent('@@HTML_mutation').its('state.name').should('equal', 'html'))
  it('the Stent emitter', () =>
    start('stent').waitForAppEvent('onStateChanged').its('state.0.state.name').should('equal', 'ajar'))
  it('a message written by hand, and no other', () => {
    inApp((win) =>
      [null, 'text', { type: 'other' }, { kuker: true, type: 'mine', state: { a: 1 }, time: 5 }].forEach((data) =>
        win.postMessage(data, '*'),
      ),
    )
    cy.appEvents().should('deep.equal', [
      {
        source: 'kuker',
        store: 'kuker',
        type: 'mine',
        data: { kuker: true, type: 'mine', state: { a: 1 } },
        state: { a: 1 },
        changes: [added([], { a: 1 })],
      },
    ])
  })
  it('leyland/emitter takes any state, and posts once', () => {
    cy.window().then((win) => {
      cy.spy(win, 'postMessage').as('post')
      const shared = { n: 1 }
      const state = { pair: [shared, shared], big: 1n, tags: new win.Set(['a']) }
      win.emit({ type: 'saved', label: 'Saved', state: Object.assign(state, { self: state }) })
      win.emit({
        type: 'lost',
        get state() {
          throw new Error('no')
        },
      })
    })
    cy.waitForAppEvent('saved')
      .its('state')
      .should('deep.equal', { pair: [{ n: 1 }, { n: 1 }], big: '1', tags: ['a'], self: '<circular>' })
    cy.get('@post').should('have.callCount', 1)
  })
})
