import { ids, QUICK, render } from '../../support/helpers'

const never = () => new Promise(() => {})
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value))
const yields = (callback) => cy.wrap('before').then(callback)

describe('then', () => {
  it('yields what it returns', () => yields((value) => `${value}!`).should('equal', 'before!'))
  it('keeps the subject for undefined', () => yields(() => {}).should('equal', 'before'))
  it('yields other falsy values', () => {
    for (const value of [null, false, 0, '']) yields(() => value).should('equal', value)
  })
  it('yields what its last command yields', () => yields(() => void cy.wrap(1).wrap(2)).should('equal', 2))
  it('yields the last command even when it returns an earlier chain', () => {
    yields(() => {
      const first = cy.wrap(1)
      cy.wrap(2)
      return first
    }).should('equal', 2)
  })
  it('yields null after log', () => yields(() => void cy.log('x')).should('be.null'))
  it('awaits a promise', () => yields(() => after(20, 'late')).should('equal', 'late'))
  it('awaits a thenable', () => yields(() => ({ then: (resolve) => resolve(3) })).should('equal', 3))
  it('keeps the subject for a promise of undefined', () => yields(async () => {}).should('equal', 'before'))
  it('wraps a returned element in jQuery', () => {
    render('<p id="p"></p>')
    cy.get('p')
      .then(($p) => $p[0])
      .then(($p) => expect($p.jquery).to.be.a('string'))
    cy.get('p')
      .then(($p) => [$p[0], $p[0].parentNode])
      .should(ids('p body'))
  })
  it('can start a chain', () => cy.then((subject) => [subject]).should('deep.equal', [undefined]))
  it('runs its commands before those queued earlier', () => {
    const order = []
    cy.then(() => {
      cy.then(() => void cy.then(() => order.push(2)))
      cy.then(() => order.push(3))
      order.push(1)
    })
    cy.then(() => expect(order).to.deep.equal([0, 1, 2, 3]))
    order.push(0)
  })
  it('can recurse deeply', () => {
    const count = (n) => cy.then(() => (n < 300 ? count(n + 1) : n))
    count(0).should('equal', 300)
  })
  it('runs commands queued after an await', () => {
    yields(async () => {
      await after(10)
      cy.wrap('inner')
    }).should('equal', 'inner')
  })
  it('yields the value of its promise although it calls commands', () =>
    yields(async () => (cy.log('x'), 4)).should('equal', 4))
  it('may call commands and return a falsy value', () => {
    for (const value of [null, false, 0, '']) yields(() => (cy.log('x'), value)).should('equal', value)
  })
  it('keeps the subject when it goes on with an earlier chain', () => {
    const earlier = cy.wrap([1])
    yields(() => earlier.its(0)).then((value) => expect(value).to.equal('before'))
  })
  it('gets null for an element that does not exist', () => {
    cy.get('#none')
      .should('not.exist')
      .then((subject) => expect(subject).to.equal(null))
  })
  it('runs a chain that a promise resolves to', () => yields(() => after(10).then(() => cy.wrap(4))).should('equal', 4))
  it('takes a longer timeout', QUICK, () => cy.then({ timeout: 9000 }, () => after(300, 1)).should('equal', 1))
  it('does not count its commands against its timeout', () => cy.then({ timeout: 1000 }, () => cy.wait(1100)))

  describe('failures', QUICK, () => {
    it('FAILS /expected 1 to equal 2/: it is not retried', () => {
      let calls = 0
      cy.then(() => expect(++calls).to.equal(2))
    })
    it('FAILS /expected 1 to equal 2/: nor for an assertion after it', () => {
      let calls = 0
      cy.then(() => ++calls).should('equal', 2)
    })
    it('FAILS /expected 1 to equal 2/: a nested command fails', () => yields(() => void cy.wrap(1).should('equal', 2)))
    it('FAILS /refused/: a rejection', () => yields(() => Promise.reject(new Error('refused'))))
    it('FAILS /refused/: a thrown string', () => yields(() => Promise.reject('refused')))
    it('FAILS /undefined/: a rejection with nothing', () => yields(() => Promise.reject()))
    it('FAILS /never resolved/: a promise that hangs', () => yields(never))
    it('FAILS /mixing up async and sync/: commands and a value', () => yields(() => (cy.wrap(1), 'value')))
    it('FAILS /function|undefined/: no callback', () => cy.wrap(1).then())
    it('FAILS /catch is not a function/: a chain has no catch', () => cy.wrap(1).catch(() => {}))
    it('FAILS /never found it/: an empty jQuery object with an assertion', () => {
      cy.get('body')
        .then(($body) => $body.find('i'))
        .should('be.visible')
    })
  })
})

describe('wrap', () => {
  it('yields the same object', () => cy.wrap(Math).should('equal', Math))
  it('gives assertions the element itself, which can then be acted on', () => {
    render('<input>')
    cy.get('input').then(([input]) => cy.wrap(input).should('equal', input).and('be.visible').type('a'))
    cy.get('input').should('have.value', 'a')
  })
  it('yields undefined', () => cy.wrap(1).wrap().should('be.undefined'))
  it('awaits a promise', () => cy.wrap(after(20, 5)).should('equal', 5))
  it('retries assertions on a changing object', () => {
    const list = []
    setTimeout(() => list.push(1), 60)
    cy.wrap(list).should('have.length', 1)
  })
  it('FAILS /never found it/: an empty jQuery object', QUICK, () => cy.wrap(Cypress.$('#none')))
  it('FAILS /refused/: a rejection', () => cy.then(() => cy.wrap(Promise.reject(new Error('refused')))))
  it('FAILS /timed out/: a promise that hangs', () => cy.wrap(never(), { timeout: 50 }))
})

describe('each', () => {
  it('passes the item, index and list, and yields the list', () => {
    const [list, seen] = [['a', 'b'], []]
    cy.wrap(list)
      .each((...args) => seen.push(args))
      .should('equal', list)
    cy.wrap(seen).should('deep.equal', [
      ['a', 0, list],
      ['b', 1, list],
    ])
  })
  it('wraps each element in jQuery', () => {
    render('<p id="a"></p><p id="b"></p>')
    cy.get('p')
      .each(($p, index) => void expect($p.attr('id')).to.equal('ab'[index]))
      .should(ids('a b'))
  })
  it('calls for every item before it runs their commands', () => {
    const order = []
    cy.wrap([1, 2]).each((n) => {
      order.push(`call ${n}`)
      cy.then(() => order.push(`run ${n}`))
    })
    cy.then(() => expect(order).to.deep.equal(['call 1', 'call 2', 'run 1', 'run 2']))
  })
  it('awaits promises in turn', () => {
    const order = []
    cy.wrap([40, 1]).each((ms) => after(ms).then(() => order.push(ms)))
    cy.then(() => expect(order).to.deep.equal([40, 1]))
  })
  it('stops at false', () => {
    const callback = cy.spy((n) => n < 2)
    cy.wrap([1, 2, 3])
      .each(callback)
      .then(() => expect(callback.callCount).to.equal(2))
  })
  it('awaits items that are promises', () => cy.wrap([after(5, 1)]).each((n) => expect(n).to.equal(1)))
  it('FAILS /mixing up async and sync/: commands and a value', () => cy.wrap([1]).each(() => (cy.log('x'), 'value')))
  it('accepts an empty array', () => cy.wrap([]).each(() => assert.fail()))
  it('FAILS /expected 3 to be below 3/: the last item', () => cy.wrap([1, 3]).each((n) => expect(n).to.be.below(3)))
  it('FAILS /expected 3 to be below 3/: a command for the last item', QUICK, () => {
    cy.wrap([1, 3]).each((n) => cy.wrap(n).should('be.below', 3))
  })
  it('FAILS /array/: an object', () => cy.wrap({ a: 1 }).each(() => {}))
  it('FAILS /function/: no callback', () => cy.wrap([1]).each())
})

describe('an async should callback', () => {
  it('is retried, and yields the subject', () => {
    let calls = 0
    cy.wrap(1)
      .should(async () => expect(await ++calls).to.be.above(2))
      .and('equal', 1)
  })
  it('FAILS /expected 1 to equal 2/: it is waited for', QUICK, () => {
    cy.wrap(1).should(async (value) => expect(await after(30, value)).to.equal(2))
  })
  it('FAILS /invoked a command inside/: it calls a command', QUICK, () =>
    cy.wrap(1).should(async () => void cy.log(await 'x')),
  )
})

describe('small connectors', () => {
  it('spread passes items as arguments', () =>
    cy
      .wrap([1, 2])
      .spread((a, b) => a + b)
      .should('equal', 3))
  it('spread keeps the subject for undefined', () =>
    cy
      .wrap([1, 2])
      .spread(() => {})
      .should('deep.equal', [1, 2]))
  it('FAILS /array/: spread of a number', () => cy.wrap(1).spread(() => {}))
  it('FAILS /expected 2 to equal 3/: spread throws', () => cy.wrap([1, 2]).spread((_a, b) => expect(b).to.equal(3)))
  it('noop yields its argument', () => cy.noop({ a: 1 }).its('a').should('equal', 1))
  it('end yields null', () => cy.wrap(1).end().should('be.null'))
  it('log yields null', () => cy.wrap(1).log('text', { a: 1 }).should('be.null'))
  it('wait keeps the subject and lets time pass', () => {
    const started = Date.now()
    cy.wrap(1).wait(80).should('equal', 1)
    cy.then(() => expect(Date.now() - started).to.be.at.least(75))
  })
  it('wait may outlast the command timeout', QUICK, () => cy.wait(300))
  it('FAILS /only accepts/: wait with nothing', () => cy.wait())
  it('FAILS /only accepts/: wait with NaN', () => cy.wait(NaN))
  it('FAILS /alias/: wait with a number as text', () => cy.wait('10'))
  it('pause and debug keep the subject in a run', () => cy.wrap(1).pause().debug().should('equal', 1))
})
