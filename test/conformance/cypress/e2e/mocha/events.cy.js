import { later, QUICK, render } from '../../support/helpers'

function record(names, describe = (name) => name) {
  const seen = []
  for (const name of names) cy.on(name, (...args) => void seen.push(describe(name, ...args)))
  return seen
}

describe('events of the app', () => {
  it('come in order around a page load', () => {
    cy.visit('/')
    const seen = record(['window:before:unload', 'window:unload', 'window:before:load', 'window:load'])
    cy.then(() => void seen.splice(0))
    cy.visit('/shop.html')
    cy.wrap(seen).should('deep.equal', ['window:before:unload', 'window:unload', 'window:before:load', 'window:load'])
  })
  it('window:before:load precedes the scripts of every page', () => {
    cy.on('window:before:load', (win) => (win.planted = 'early'))
    render('<script>document.title = window.planted</script>')
    cy.reload().title().should('equal', 'early')
  })
  it('url:changed is silent when the same URL loads again', () => {
    const seen = record(['url:changed'], (_name, url) => url.replace(Cypress.config('baseUrl'), ''))
    cy.visit('/page?body=one').reload().visit('/page?body=one').visit('/page?body=two').visit('/page?body=one')
    cy.wrap(seen).should('deep.equal', ['/page?body=one', '/page?body=two', '/page?body=one'])
  })

  it('url:changed follows loads, history and the hash', () => {
    const seen = record(['url:changed'], (_name, url) => url.replace(Cypress.config('baseUrl'), ''))
    cy.visit('/').its('history').invoke('pushState', {}, '', '/moved')
    later((_doc, win) => (win.location.hash = 'end'))
    cy.wrap(seen).should('deep.equal', ['/', '/moved', '/moved#end'])
  })
  it('FAILS /refused/: a window:before:load handler throws', () => {
    cy.on('window:before:load', () => assert.fail('refused'))
    cy.visit('/')
  })
  it('FAILS /refused/: a window:load handler throws', () => {
    cy.on('window:load', () => assert.fail('refused'))
    cy.visit('/')
  })
})

describe('dialogs', () => {
  beforeEach(() => render(`<p onclick="alert('Saved')"></p><b onclick="confirm('Sure?')"></b>`))
  const press = (selector) => cy.get(selector).then(($el) => $el[0].click())

  it('an alert is accepted and reported', () => {
    const seen = record(['window:alert'], (_name, text) => text)
    press('p').then(() => expect(seen).to.deep.equal(['Saved']))
  })
  it('a confirm is accepted by default', () => cy.window().invoke('confirm', 'Sure?').should('equal', true))
  it('a confirm is refused when a handler returns false', () => {
    cy.on('window:confirm', (text) => text !== 'Delete?')
    cy.on('window:confirm', () => {})
    cy.window().then((win) => expect([win.confirm('Delete?'), win.confirm('Keep?')]).to.deep.equal([false, true]))
  })
  it('a page that asks before unloading is left', () => {
    render('<script>onbeforeunload = (event) => { event.preventDefault(); return "Stay" }</script>')
    cy.visit('/').title().should('equal', 'Home')
  })
  it('FAILS /Saved.*Lost/: an assertion in an alert handler', () => {
    cy.on('window:alert', (text) => expect(text).to.equal('Lost'))
    press('p')
  })
  it('FAILS /Sure.*Really/: an assertion in a confirm handler', () => {
    cy.on('window:confirm', (text) => expect(text).to.equal('Really?'))
    press('b')
  })
})

describe('events of the runner', () => {
  const tests = []
  Cypress.on('test:before:run', (test, runnable) => void tests.push(['before', test.title, runnable.title]))
  Cypress.on('test:after:run', (test) => void tests.push(['after', test.title, test.state]))

  it('commands are enqueued, started and ended', () => {
    const seen = record(['command:enqueued', 'command:start', 'command:end'], (name, command) =>
      name === 'command:enqueued' ? `+${command.name}(${command.args[0]})` : `${name.slice(8)} ${command.get('name')}`,
    )
    cy.wrap(1).log(2)
    cy.then(() => {
      expect(seen.slice(0, 2)).to.deep.equal(['+wrap(1)', '+log(2)'])
      expect(seen.slice(3)).to.deep.equal(['start wrap', 'end wrap', 'start log', 'end log', 'start then'])
    })
  })
  it('command:retry comes between attempts', () => {
    const state = { retried: false }
    cy.on('command:retry', () => (state.retried = true))
    cy.wrap(state).its('retried').should('equal', true)
  })
  it('log:added has commands and assertions, but not those with log off', () => {
    const seen = record(['log:added'], (_name, { name, message }) => `${name} ${message}`)
    cy.get('body').wrap(1, { log: false }).should('equal', 1).log('note')
    cy.then(() => expect(seen).to.deep.equal(['get body', 'assert expected **1** to equal **1**', 'log note']))
  })
  it('log:changed reports the end of a command', () => {
    const seen = record(['log:changed'], (_name, { name, state }) => `${name} ${state}`)
    cy.wait(30)
    cy.wrap(seen, { log: false }).should('include', 'wait passed')
  })
  it('Cypress.log makes an entry that can be changed', () => {
    const seen = record(['log:added'], (_name, { displayName }) => displayName)
    cy.then(() => {
      const log = Cypress.log({ name: 'own', displayName: 'OWN', message: ['a', 'b'], autoEnd: false })
      expect(log.get('message')).to.equal('a, b')
      log.set({ message: 'changed' }).snapshot().end()
      expect(log.get()).to.include({ name: 'own', message: 'changed', state: 'passed' })
    })
    cy.wrap(seen).should('include', 'OWN')
  })
  it('viewport:changed has the size', () => {
    const seen = record(['viewport:changed'], (_name, size) => [size.viewportWidth, size.viewportHeight])
    cy.viewport(320, 480).then(() => expect(seen).to.deep.equal([[320, 480]]))
  })
  it('FAILS /never found it/: a test for the next to look back on', QUICK, () => cy.get('#none'))
  it('test:before:run and test:after:run surround each test', () => {
    const { title } = Cypress.currentTest
    const [ended, begun] = tests.slice(-2)
    expect(ended).to.include.members(['after', 'failed'])
    expect(begun).to.deep.equal(['before', title, title])
  })
})

describe('events that adapters and reporters rely on', () => {
  let starts = 0
  let testsHeard = 0
  Cypress.on('run:start', () => {
    starts++
    Cypress.on('test:before:run', () => void testsHeard++)
  })

  it('run:start comes once, before the tests', () => {
    expect(starts).to.equal(1)
    expect(testsHeard).to.be.above(0)
  })
  it('FAILS /heard task fail with broken/: command:failed gives the command and its error', () => {
    let heard
    cy.on(
      'command:failed',
      (command, error) => void (heard = `${command.get('name')} fail with ${/broken/.exec(error.message)}`),
    )
    cy.on('fail', () => assert.fail(`heard ${heard}`))
    cy.task('throw', 'broken')
  })
})
