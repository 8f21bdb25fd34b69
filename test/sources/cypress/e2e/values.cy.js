import { changed, inApp, open } from './helpers'

const setState = (make) => inApp((win) => win.send({ type: 'set', payload: make(win) }))
const nested = (depth) => (depth === 0 ? { end: true } : { next: nested(depth - 1) })

describe('hard values', () => {
  beforeEach(() => open('redux', { way: 'alone' }))

  it('are recorded without running or changing anything', () => {
    let reads = 0
    const shared = { n: 1 }
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    setState((win) => {
      const state = {
        pair: [shared, shared],
        map: new win.Map([['a', shared]]),
        set: new win.Set([1]),
        date: new win.Date(5),
        big: 10n,
        error: new win.TypeError('no'),
        point: new (class Point {
          x = 1
        })(),
        node: win.document.querySelector('main'),
        proxy,
        get trap() {
          throw new Error(`read ${++reads}`)
        },
      }
      return Object.assign(state, { self: state })
    })
    cy.waitForAppEvent('set')
      .its('state')
      .should('deep.equal', {
        pair: [{ n: 1 }, { n: 1 }],
        map: new Map([['a', { n: 1 }]]),
        set: new Set([1]),
        date: new Date(5),
        big: 10n,
        error: { name: 'TypeError', message: 'no' },
        point: { x: 1 },
        node: '<main>',
        proxy: '[Unreadable]',
        trap: '[Getter]',
        self: '[Circular]',
      })
    cy.then(() => expect([reads, Object.isFrozen(shared)]).to.deep.equal([0, false]))
  })
  it('stay as they were when the app changes them in place', () => {
    const state = { list: [1], map: new Map([['a', 1]]) }
    setState(() => state)
    setState(() => (state.list.push(2), state.map.set('a', 2), state))
    cy.appEvents().should(([first, second]) => {
      expect([first.state.list, first.data.payload.list, second.state.list]).to.deep.equal([[1], [1], [1, 2]])
      expect(second.changes[1]).to.deep.equal(changed(['map', 'a'], 1, 2))
    })
  })

  it('past a limit leave the rest readable', () =>
    setState(() => ({ deep: nested(300), near: 1 }))
      .appState('near')
      .should('equal', 1))
  it('FAILS /not recorded/: a path past the limit on depth', () =>
    setState(() => nested(300))
      .appState(Array(250).fill('next'))
      .should('not.exist'))
  it('FAILS /not recorded/: comparing a state past the limit on size', () => {
    setState(() => ({ huge: Array(3e6).fill(0) }))
      .appState()
      .should('not.deep.equal', { huge: [] })
  })
  it('FAILS /not recorded/: asking whether such a part changed', () => {
    setState(() => ({ huge: Array(3e6).fill(0) }))
      .appEvents({ changes: 'huge.1' })
      .should('be.empty')
  })
  it('FAILS /more than 250000 app events/: events past the limit on their number', () => {
    inApp((win) => Cypress._.times(250_001, () => void win.send({ type: 'idle' })))
    cy.appState('count').should('equal', 0).appEvents('late').should('be.empty')
  })
})
