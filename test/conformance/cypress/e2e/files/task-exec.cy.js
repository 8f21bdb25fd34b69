import { QUICK } from '../../support/helpers'

const node = (code, options) => cy.exec(`node -e "${code}"`, options)

describe('task', () => {
  it('carries JSON both ways', () => {
    for (const value of [{ a: [1, null] }, 0, false, '', null]) cy.task('echo', value).should('deep.equal', value)
  })
  it('serialises its argument', () =>
    cy.task('echo', { at: new Date(0), gone: undefined }).should('deep.equal', { at: '1970-01-01T00:00:00.000Z' }))
  it('may have no argument', () => cy.task('describe').its('type').should('equal', 'undefined'))
  it('awaits a promise for longer than the command timeout', QUICK, () => cy.task('slow', 300).should('equal', 'slept'))
  it('FAILS /undefined/: it returns nothing', () => cy.task('forget'))
  it('FAILS /refused/: it throws', () => cy.task('throw', 'refused'))
  it('FAILS /refused/: it rejects', () => cy.task('reject', 'refused'))
  it('FAILS /nope.*echo/: it is unknown', () => cy.task('nope'))
  it('FAILS /timed out/: it is slow', () => cy.task('slow', 1500, { timeout: 100 }))
  it('FAILS /timed out/: taskTimeout', { taskTimeout: 100 }, () => cy.task('slow', 1500))
  it('FAILS /string/: no name', () => cy.task())
  it('FAILS /expected 1 to equal 2/: it is not run again for an assertion', QUICK, () => {
    cy.task('count', Math.random()).should('equal', 2)
  })
})

describe('exec', () => {
  it('yields trimmed output and the code', () => {
    node("console.log(' out '); console.error('err')").should('include', { code: 0, stdout: 'out', stderr: 'err' })
  })
  it('yields exitCode too', () => cy.exec('exit 0').should('include', { exitCode: 0 }))
  it('runs in the project, with env', () => {
    node('console.log(process.env.FRUIT, fs.existsSync(process.env.FILE))', {
      env: { FRUIT: 'fig', FILE: 'cypress.config.js' },
    })
      .its('stdout')
      .should('equal', 'fig true')
  })
  it('yields a bad code when failOnNonZeroExit is off', () =>
    cy.exec('exit 3', { failOnNonZeroExit: false }).its('code').should('equal', 3))
  it('FAILS /non-zero.*3/: a bad code', () => cy.exec('exit 3'))
  it('FAILS /timed out/: it is slow', () => node('setTimeout(() => {}, 1500)', { timeout: 100 }))
  it('FAILS /string/: no command', () => cy.exec(''))
})
