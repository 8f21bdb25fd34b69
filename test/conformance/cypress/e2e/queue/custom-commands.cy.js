import { ids, later, QUICK, render } from '../../support/helpers'

const { Commands } = Cypress
Commands.add('call', (callback, ...args) => callback(...args))
Commands.add('commandAnd', (value) => {
  cy.wrap(1)
  return value
})
Commands.add('context', function () {
  return cy.wrap(this.name)
})
Commands.add('child', { prevSubject: true }, (subject, callback) => callback(subject))
Commands.add('dual', { prevSubject: 'optional' }, (subject, argument) => cy.wrap([subject, argument]))
Commands.add('tag', { prevSubject: 'element' }, ($el) => $el[0].localName)
Commands.add('ofPage', { prevSubject: ['window', 'document'] }, () => 'page')
Commands.addAll({ one: () => 1, two: () => 2 })
Commands.addAll({ prevSubject: true }, { double: (n) => n * 2 })
Commands.addQuery('poll', function (read, options = {}) {
  this.set('timeout', options.timeout)
  return (subject) => read(subject)
})
Commands.addQuery('byId', (id) => {
  const get = cy.now('get', `#${id}`)
  return (subject) => get(subject)
})
Commands.addQuery('setUp', (setUp) => setUp())

describe('a custom command', () => {
  it('comes from the support file', () => cy.fromSupportFile().should('equal', 'support'))
  it('yields its value', () => cy.call((a, b) => a + b, 1, 2).should('equal', 3))
  it('yields its last command', () => cy.call(() => void cy.wrap(1).wrap(2)).should('equal', 2))
  it('may mix commands and a value when it takes a function', () =>
    cy.call(() => cy.wrap(1) && 'value').should('equal', 1))
  it('awaits its promise', () => cy.call(async () => 3).should('equal', 3))
  it('may take longer than the command timeout', QUICK, () => {
    cy.call(() => Cypress.Promise.delay(300, 'done')).should('equal', 'done')
  })
  it('may begin a chain with a query from its promise', () => {
    Commands.add('lateQuery', () => Cypress.Promise.delay(1).then(() => void cy.get('body').its('length')))
    cy.lateQuery().should('equal', 1)
  })
  it('can be called by name', () => cy.command('two').command('double').should('equal', 4))
  it('runs in its turn', () => {
    const callback = cy.stub()
    cy.call(callback)
    expect(callback).not.to.be.called
    cy.then(() => expect(callback).to.be.calledOnce)
  })
  it('has the test context as this', () => cy.wrap('ada').as('name').context().should('equal', 'ada'))
  it('ignores the subject as a parent', () =>
    cy
      .wrap(9)
      .call((...args) => args)
      .should('deep.equal', []))
  it('gets the subject as a child', () =>
    cy
      .two()
      .double()
      .child((n) => n + 1)
      .should('equal', 5))
  it('yields undefined when it does nothing', () =>
    cy
      .one()
      .child(() => {})
      .should('be.undefined'))
  it('may take an optional subject', () => {
    cy.dual('a').should('deep.equal', [undefined, 'a'])
    cy.one().dual('a').should('deep.equal', [1, 'a'])
  })
  it('may ask for a kind of subject', () => {
    cy.get('body').tag().should('equal', 'body')
    cy.window().ofPage().document().ofPage().should('equal', 'page')
  })
  it('lends its last query to the assertions after it', () => {
    render('<p id="a"></p>')
    later((doc) => (doc.body.innerHTML = '<p id="b"></p>'))
    cy.call(() => cy.get('p')).should(ids('b'))
    cy.call(() => cy.get('#none')).should('not.exist')
    cy.then(() => cy.get('#none')).should('not.exist')
  })
  it('can be added again, and inside a test', () => {
    Commands.add('again', () => 1)
    Commands.add('again', () => 2)
    cy.again().should('equal', 2)
  })

  describe('failures', QUICK, () => {
    it('FAILS /refused/: it throws', () => cy.call(() => assert.fail('refused')))
    it('FAILS /refused/: it rejects', () => cy.call(() => Promise.reject(new Error('refused'))))
    it('FAILS /never resolved/: its promise hangs', { taskTimeout: 10 }, () => {
      // Cypress would hang the run, so the promise does settle in the end.
      cy.call(() => Cypress.Promise.delay(2000))
    })
    it('FAILS /never found it/: a command inside fails', () => cy.call(() => void cy.get('#none')))
    it('FAILS /expected 1 to equal 2/: it is not retried', () => {
      let calls = 0
      cy.call(() => ++calls).should('equal', 2)
    })
    it('FAILS /returned a different value/: commands and a value', () => cy.commandAnd('value'))
    it('FAILS /returned a promise/: commands and a promise', () => cy.commandAnd(Promise.resolve(1)))
    it('FAILS /child command/: a child with no subject', () => cy.double())
    it('FAILS /DOM element/: a number for an element', () => cy.one().tag())
    it('FAILS /never found it/: a missing element', () => cy.get('#none').tag())
    it('FAILS /window/: an element for a window', () => cy.get('body').ofPage())
    it('FAILS /is not a function/: it was never added', () => cy.nope())
    it('FAILS /visit/: the name of a built-in', () => Commands.add('visit', () => {}))
    it('FAILS /`get`.*existing Cypress command/: the name of a built-in query', () => Commands.add('get', () => {}))
    it('FAILS /reserved/: a name that cy uses', () => Commands.add('on', () => {}))
  })
})

describe('a custom query', () => {
  it('is retried for an assertion', () => {
    let calls = 0
    cy.poll(() => ++calls).should('be.above', 2)
  })
  it('is retried after a throw', () => {
    let calls = 0
    cy.poll(() => (++calls < 3 ? assert.fail() : 'ready')).then((value) => expect(value).to.equal('ready'))
  })
  it('gets the subject', () =>
    cy
      .wrap(2)
      .poll((n) => n + 1)
      .should('equal', 3))
  it('is set up once', () => {
    let calls = 0
    const setUp = cy.stub().returns(() => ++calls)
    cy.setUp(setUp).should('be.above', 2)
    cy.then(() => expect(setUp).to.be.calledOnce)
  })
  it('can build on get', () => {
    render('<p id="a"></p>')
    cy.byId('a').should(ids('a'))
    cy.byId('none').should('not.exist')
  })

  describe('failures', QUICK, () => {
    it('FAILS /after 50ms.*refused/: it keeps throwing', () => cy.poll(() => assert.fail('refused'), { timeout: 50 }))
    it('FAILS /never found it/: it yields no element', () => cy.poll(() => Cypress.$('#none')))
    it('FAILS /function/: it returns no function', () => cy.setUp(() => 1))
    it('FAILS /promise/i: it is async', () => cy.setUp(async () => () => 1))
    it('FAILS /contains/: the name of a built-in', () => Commands.addQuery('contains', () => () => {}))
  })
})

describe('overwriting', () => {
  it('wraps a parent command', () => {
    Commands.overwrite('visit', (visit, url, options) => visit(url.replace('~', '/shop.html'), options))
    cy.visit('~').title().should('equal', 'Shop')
  })
  it('wraps a child command, replacing an earlier overwrite', () => {
    Commands.overwrite('double', (double, n) => double(n + 1))
    Commands.overwrite('double', (double, n) => double(n * 10))
    cy.one().double().should('equal', 20)
  })
  it('can run commands before the original', () => {
    Commands.overwrite('request', (request, path) => cy.wrap('?body=added').then((query) => request(path + query)))
    cy.request('/api/text').its('body').should('equal', 'added')
  })
  it('can follow the original with then', () => {
    Commands.overwrite('request', (request, ...args) => request(...args).then(({ status }) => status))
    cy.request('/').should('equal', 200)
  })
  it('can replace log with other commands', () => {
    Commands.overwrite('log', (_log, text) => cy.wrap(`logged ${text}`))
    cy.log('x').should('equal', 'logged x')
  })
  it('wraps a query', () => {
    Commands.overwriteQuery('get', function (get, selector, options) {
      return get.call(this, selector.replace('~', 'body'), options)
    })
    cy.get('~').should(ids('body'))
  })
  it('wraps an earlier overwrite of a query', () => {
    for (const mark of 'ab') {
      Commands.overwriteQuery('hash', function (hash) {
        const read = hash.call(this)
        return (subject) => read(subject) + mark
      })
    }
    cy.hash().should('equal', 'ab')
  })
  it('wraps as, which is a query', () => {
    Commands.overwriteQuery('as', function (as, name, options) {
      return as.call(this, name, { type: 'static', ...options })
    })
    const list = [1]
    cy.wrap(list)
      .its('length')
      .as('size')
      .then(() => list.push(2))
    cy.get('@size').should('equal', 1)
  })
  it('wraps readFile as a query', () => {
    Commands.overwriteQuery('readFile', function (readFile, ...args) {
      const read = readFile.apply(this, args)
      return (subject) => ({ text: read(subject) })
    })
    cy.readFile('cypress.config.js').its('text').should('include', 'e2e')
  })
  it('gives the value of the original to then', () => {
    Commands.overwrite('getCookies', (getCookies) => getCookies().then((cookies) => cookies.length))
    cy.getCookies().should('equal', 0)
  })
  it('wraps a cookie getter as a query', () => {
    Commands.overwriteQuery('getCookie', function (getCookie, name) {
      const read = getCookie.call(this, name)
      return (subject) => read(subject)?.value
    })
    render('')
    later((doc) => (doc.cookie = 'a=late'))
    cy.getCookie('a').should('equal', 'late')
  })
  it('wraps should', () => {
    Commands.overwrite('should', (should, subject, chainer, ...args) =>
      should(subject, chainer === 'be.one' ? 'equal' : chainer, ...(chainer === 'be.one' ? [1] : args)),
    )
    cy.wrap(1).should('be.one')
  })
  it('FAILS /expected 2 to equal 1/: a wrapped should still fails', QUICK, () => cy.wrap(2).should('be.one'))
  it('FAILS /never found it/: a wrapped query still fails', QUICK, () => cy.get('#none'))
  it('FAILS /overwriteQuery/: a query as a command', () => Commands.overwrite('find', () => {}))
  it('FAILS /overwrite/: a command as a query', () => Commands.overwriteQuery('wrap', () => {}))
  it('FAILS /nope/: an unknown command', () => Commands.overwrite('nope', () => {}))
})
