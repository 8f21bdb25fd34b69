import { QUICK } from '../../support/helpers'

const USER = '{ "name": "Ada" }\n'
const bytes = (hex) => Cypress.Buffer.from(hex, 'hex')
/** Written by the test, so that no editor or checkout can change its bytes. */
const save = (name, content) =>
  cy.writeFile(`cypress/fixtures/made/${name}`, content, typeof content === 'string' ? 'utf8' : null)

describe('fixture', () => {
  it('parses JSON, with or without the extension', () => {
    for (const name of ['user', 'user.json']) cy.fixture(name).should('deep.equal', { name: 'Ada' })
  })
  it('reads text', () => cy.fixture('note').should('equal', 'A note\n'))
  it('reads an image as base64', () => cy.fixture('dot').should('match', /^iVBOR/))
  it('reads bytes', () =>
    cy.fixture('dot.png', null).should('satisfy', Cypress.Buffer.isBuffer).its(1).should('equal', 0x50))
  it('evaluates a script', () =>
    save('script.js', '{ a: 1 + 1 }').fixture('made/script').should('deep.equal', { a: 2 }))
  it('prefers JSON among extensions', () => {
    save('both.txt', 'text')
    save('both.json', '[1]').fixture('made/both').should('deep.equal', [1])
  })
  it('takes spaces and any script in the name', () =>
    save('a b 世界.csv', 'é').fixture('made/a b 世界').should('equal', 'é'))
  it('hands out copies', () => {
    cy.fixture('user').then((user) => (user.name = 'Bob'))
    cy.fixture('user').its('name').should('equal', 'Ada')
  })
  it('is read once', () => {
    save('once.json', '[1]').fixture('made/once')
    save('once.json', '[2]').fixture('made/once').should('deep.equal', [1])
  })
  it('can be imported', () => expect(require('../../fixtures/user.json')).to.deep.equal({ name: 'Ada' }))
  it('gives raw JSON for an explicit encoding', () =>
    save('raw.json', USER).fixture('made/raw', 'utf8').should('equal', USER))
  it('is cached for each encoding', () => {
    save('twice.txt', 'ab').fixture('made/twice', 'hex').should('equal', '6162')
    cy.fixture('made/twice').should('equal', 'ab')
  })
  it('parses JSON after a UTF-8 mark', () =>
    save('marked.json', bytes('efbbbf5b315d')).fixture('made/marked').should('deep.equal', [1]))
  it('parses JSON in UTF-16', () => {
    save('little.json', bytes('fffe5b0031005d00')).fixture('made/little').should('deep.equal', [1])
    save('big.json', bytes('feff005b0031005d')).fixture('made/big').should('deep.equal', [1])
  })

  describe('failures', QUICK, () => {
    const PATIENT = { timeout: 10000 }
    const saveBad = (name, content) => cy.writeFile(`cypress/fixtures/made/${name}`, content, PATIENT)

    it('FAILS /nope/: a missing file', () => cy.fixture('nope'))
    it('FAILS /broken.*JSON/: broken JSON', () => saveBad('broken.json', '{ a: 1 }').fixture('made/broken'))
    it('FAILS /latin.txt.*encoding/: bytes that are not UTF-8', () =>
      saveBad('latin.txt', bytes('636166e9')).fixture('made/latin'))
    it('FAILS /Ada.*Bob/: other content', () => cy.fixture('user').its('name').should('equal', 'Bob'))
  })
})
