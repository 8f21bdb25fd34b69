import { appFetch, later, QUICK, render } from '../../../conformance/cypress/support/helpers'

/** A custom command's promise gets ten times `taskTimeout`. */
const IMPATIENT = { ...QUICK, taskTimeout: 15 }

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

// Written as plugins were before queries existed.
Cypress.Commands.add('oldGet', (selector, options = {}) => {
  const onFail = () => (options.error.message += ' (from onFail)')
  const lookUp = () =>
    Cypress.Promise.try(() => cy.$$(selector)).then((found) =>
      cy.verifyUpcomingAssertions(found, options, { onRetry: lookUp, onFail }),
    )
  return lookUp()
})
Cypress.Commands.add('untilNoError', (check, options = {}) => {
  const attempt = () =>
    Cypress.Promise.try(check).catch((error) => cy.retry(attempt, Object.assign(options, { error })))
  return attempt()
})
Cypress.Commands.add('slowly', (prepare) => (prepare(), pause(300).then(() => 'done')))
Cypress.Commands.add('hangAfterVerifying', () => cy.verifyUpcomingAssertions(1).then(() => new Promise(() => {})))

Cypress.Commands.add('through', (callback) => Cypress.Promise.try(() => void callback()).then(() => 'unused'))

describe('promises', () => {
  it("runs the commands of a custom command's callback, though that command returns a promise", () => {
    cy.through(() => cy.wrap(1)).should('equal', 1)
  })

  it(
    'FAILS /expected 1 to equal 2/: a failure that a listener hands to the promise that the test awaits',
    QUICK,
    async () => {
      await new Promise((resolve, reject) => {
        cy.on('fail', reject)
        cy.wrap(1).should('equal', 2).then(resolve)
      })
    },
  )
})

describe('retrying and timing', () => {
  it('retries a look-up with its assertions, beyond the default timeout', QUICK, () => {
    cy.visit('/page?body=<p>1</p>')
    cy.document().then((document) => void setTimeout(() => (document.body.innerHTML = '<p>2</p>'), 300))
    cy.oldGet('p', { timeout: 4000 }).should('have.text', '2')
  })

  it('FAILS /Timed out retrying.*`table`.*from onFail/: a look-up that finds nothing', QUICK, () => {
    cy.oldGet('table')
  })

  it('FAILS /never resolved/: a promise that hangs after its assertions have passed', IMPATIENT, () => {
    cy.hangAfterVerifying()
  })

  it('tries again with cy.retry', () => {
    let tries = 0
    cy.untilNoError(() => (expect(++tries).to.equal(3), tries)).should('equal', 3)
  })

  it('FAILS /Timed out retrying after 150ms: expected 1 to equal 2/: cy.retry that never succeeds', QUICK, () => {
    cy.untilNoError(() => expect(1).to.equal(2))
  })

  it('gives a command more time with cy.timeout and cy.clearTimeout', IMPATIENT, () => {
    cy.slowly(() => cy.timeout(4000)).should('equal', 'done')
    cy.slowly(() => cy.timeout(4000, true)).should('equal', 'done')
    cy.slowly(() => cy.clearTimeout()).should('equal', 'done')
    cy.then(() => expect(cy.timeout()).to.equal(150))
  })

  it('FAILS /timed out/i: the extra time is for one command only', IMPATIENT, () => {
    cy.slowly(() => cy.clearTimeout())
    cy.slowly(() => {})
  })
})

describe('state', () => {
  beforeEach(function () {
    expect(cy.state('runnable')).to.equal(this.test)
    expect(cy.state('test')).to.equal(this.currentTest)
  })

  it('shows the test and its context', function () {
    expect(cy.state('runnable')).to.equal(this.test).and.equal(cy.state('test'))
    expect(cy.state('ctx')).to.equal(this)
    expect(Cypress.mocha.getRunner().suite.ctx.test).to.equal(this.test)
    expect(this.test.invocationDetails).to.include({
      relativeFile: 'internals.cy.js',
      absoluteFile: Cypress.spec.absolute,
    })
    cy.state('own', 1)
    expect(cy.state().own).to.equal(1)
  })

  it("shows aliases and routes, and has forgotten the last test's keys", () => {
    expect(cy.state('own')).to.equal(undefined)
    render('')
    cy.wrap(7).as('number')
    cy.intercept('/api/text').as('text')
    appFetch('/api/text')
    cy.then(() => {
      expect(cy.state('aliases')).to.have.keys('number', 'text')
      expect(cy.getSubjectFromChain(cy.getAlias('@number').subjectChain)).to.equal(7)
      const [{ alias, requests }] = Object.values(cy.state('routes'))
      expect(alias).to.equal('text')
      expect(Object.values(requests).map(({ request }) => request.method)).to.deep.equal(['GET'])
    })
  })

  it('shows the queue', () => {
    cy.wrap(1).then(() => {
      expect(cy.queue.names()).to.deep.equal(['wrap', 'then', 'log'])
      expect(cy.queue.at(cy.queue.index)).to.equal(cy.state('current'))
    })
    cy.log('last')
  })

  it('leaves `within` when its subject is cleared', () => {
    render('<main></main><p></p>')
    cy.get('main').within(() => {
      cy.then(() => cy.state('withinSubjectChain', null) && undefined)
      cy.get('p')
    })
  })

  it("FAILS /cy.state\\('document', value\\).*only lets you read/: pointing commands at another document", () => {
    cy.state('document', document.implementation.createHTMLDocument())
  })

  it('FAILS /cy.queue.clear.*does not support/: changing the queue', () => cy.queue.clear())

  it('FAILS /from a plugin/: cy.fail', () => {
    cy.then(() => cy.fail(new Error('from a plugin')))
  })
})

describe('the Cypress object', () => {
  it('has the helpers that suites reach for', () => {
    expect(Cypress.Location.create('http://a.b.co.uk:81/x?y#z')).to.include({ superDomain: 'b.co.uk', pathname: '/x' })
    expect(Cypress.utils.filterOutOptions({ force: true, log: true }, { force: false, log: true })).to.eql({
      force: true,
    })
    expect(Cypress.Commands._commands).to.include.keys('click', 'oldGet')
    expect(window.top.document.head.appendChild(document.createElement('style')).isConnected).to.equal(true)
  })

  it('calls listeners with itself as `this`', () => {
    const heard = []
    Cypress.once('own:event', function (value) {
      heard.push(this, value)
    })
    Cypress.action('app:own:event', 1)
    Cypress.emit('own:event', 2)
    expect(heard).to.have.ordered.members([Cypress, 1])
  })

  it('gives what listeners answer', () => {
    cy.on('own:question', async (value) => value + 1)
    cy.wrap(cy.emitThen('own:question', 1)).should('deep.equal', [2])
  })

  it('runs a task outside the queue', () => {
    const options = { task: 'echo', arg: 3 }
    cy.then(() => Cypress.backend('run:privileged', { commandName: 'task', options })).should('equal', 3)
  })

  it("FAILS /Cypress.automation\\('focus:browser:window'\\).*does not support/: another automation", () => {
    cy.then(() => Cypress.automation('focus:browser:window'))
  })

  it('makes a selector that matches one element only', () => {
    render(
      `<p id="1 a"></p><b class="k" data-cy='say "hi"'></b><ul><li></li><li class="k"></li></ul><ol><li></li></ol>`,
    )
    cy.get('body *').each(($element) => {
      const selector = Cypress.SelectorPlayground.getSelector($element)
      expect(Cypress.$(selector).toArray(), selector).to.deep.equal($element.toArray())
    })
    cy.get('b').then(($b) => {
      expect(Cypress.SelectorPlayground.getSelector($b)).to.match(/^\[data-cy=/)
      Cypress.ElementSelector.defaults({ selectorPriority: ['tag'] })
      expect(Cypress.SelectorPlayground.getSelector($b)).to.equal('b')
    })
  })

  it('FAILS /invalid `selectorPriority`/: an unknown priority', () => {
    Cypress.ElementSelector.defaults({ selectorPriority: ['colour'] })
  })

  it('prints elements, and tells hidden from clipped', () => {
    render('<div style="height: 9px; overflow: hidden"><p id="a" style="margin-top: 99px">1</p></div><i hidden></i>')
    cy.get('p').then(($p) => {
      expect(Cypress.dom.stringify($p)).to.equal('<p id="a" style="margin-top: 99px">1</p>')
      expect(Cypress.dom.stringify($p, 'short')).to.equal('<p#a>')
      Cypress.ensure.isStrictlyVisible($p, 'own')
      expect(() => Cypress.ensure.isNotHiddenByAncestors($p, 'own')).to.throw('is being clipped')
      expect(() => Cypress.ensure.isStrictlyVisible(Cypress.$('i'), 'own')).to.throw('display: none')
    })
  })

  it('hands listeners the details of each log', () => {
    const latest = {}
    cy.on('log:changed', (attributes) => (latest[attributes.displayName ?? attributes.name] = attributes))
    cy.intercept('/stubbed', { statusCode: 418, body: 'tea' }).as('pot')
    render('<p></p>')
    later((_document, win) => win.fetch('/stubbed'))
    cy.get('p').then(() => void Cypress.log({ name: 'own', consoleProps: () => ({ Answer: 42 }) }))
    cy.then(() => void Cypress.log({ name: 'broken', consoleProps: () => JSON.parse('') }))
    cy.wrap(latest).should(({ get, own, fetch }) => {
      expect(get.$el).to.match('p')
      expect(own.consoleProps.props).to.deep.equal({ Answer: 42 })
      expect(fetch).to.include({ alias: 'pot', state: 'passed' })
      expect(fetch.consoleProps.props).to.include({ 'Response Status Code': 418, 'Response Body': 'tea' })
    })
  })
})

describe("events on Mocha's runner", () => {
  const heard = []
  for (const event of ['test', 'pass', 'retry', 'test end', 'hook', 'hook end']) {
    Cypress.mocha.getRunner().on(event, ({ parent, hookName }) => {
      if (parent.title === 'observed') heard.push([event, hookName].filter(Boolean).join(' of '))
    })
  }

  describe('observed', () => {
    beforeEach(() => {})
    afterEach(() => {})
    it('passes at its second try', { retries: 1 }, () => expect(Cypress.currentRetry).to.equal(1))
  })

  describe('afterwards', () => {
    it("came in Mocha's order", () => {
      const around = (...events) => [
        ...['test', 'hook of before each', 'hook end of before each'],
        ...events,
        ...['hook of after each', 'hook end of after each'],
      ]
      expect(heard).to.deep.equal([...around('retry'), ...around('pass', 'test end')])
    })
  })
})
