const file = (name) => `scratch/${name}`
const SOON = { timeout: 1000 }

describe('writeFile and readFile', () => {
  it('make folders, replace and append', () => {
    cy.writeFile(file('deep/a.txt'), 'old').should('be.null').writeFile(file('deep/a.txt'), 'é')
    cy.writeFile(file('deep/a.txt'), '!', { flag: 'a+' }).readFile(file('deep/a.txt')).should('equal', 'é!')
  })
  it('write objects as indented JSON, and parse by extension', () => {
    cy.writeFile(file('a.json'), { a: [1] })
      .readFile(file('a.json'))
      .should('deep.equal', { a: [1] })
    cy.writeFile(file('json.txt'), { a: 1 }).readFile(file('json.txt')).should('equal', '{\n  "a": 1\n}')
  })
  it('take an empty file', () => cy.writeFile(file('empty.txt'), '').readFile(file('empty.txt')).should('equal', ''))
  it('take encodings and bytes', () => {
    cy.writeFile(file('a.bin'), 'AP8=', 'base64').readFile(file('a.bin'), 'hex').should('equal', '00ff')
    cy.writeFile(file('b.bin'), Cypress.Buffer.from([200, 1]), null)
    cy.readFile(file('b.bin'), null)
      .should('satisfy', Cypress.Buffer.isBuffer)
      .invoke('toString', 'hex')
      .should('equal', 'c801')
    cy.writeFile(file('c.txt'), 'é', { encoding: 'latin1' }).readFile(file('c.txt'), 'latin1').should('equal', 'é')
  })
  it('take absolute paths', () =>
    cy.readFile(`${Cypress.config('projectRoot')}/cypress/fixtures/note.txt`).should('include', 'note'))
  it('readFile may expect no file', () => cy.readFile(file('none.txt')).should('not.exist'))
  it('readFile gives a callback null for no file', () => {
    cy.readFile(file('none.txt')).should(Cypress._.noop).should('equal', null)
  })
  it('readFile parses JSON after a byte-order mark', () => {
    cy.writeFile(file('marked.json'), 'efbbbf5b315d', 'hex').readFile(file('marked.json')).should('deep.equal', [1])
  })

  describe('readFile of a file that comes later', { defaultCommandTimeout: 10000 }, () => {
    const writeLater = (name, content) =>
      cy.task('writeLater', { file: `${Cypress.config('projectRoot')}/${file(name)}`, content })

    it('waits for it', () =>
      cy
        .writeFile(file('x'), '')
        .then(() => writeLater('late.txt', 'a'))
        .readFile(file('late.txt'))
        .then((text) => expect(text).to.equal('a')))
    it('waits for new content', () => {
      cy.writeFile(file('changing.txt'), 'old')
      writeLater('changing.txt', 'new').readFile(file('changing.txt')).should('equal', 'new')
    })
    it('waits for new content through its', () => {
      cy.writeFile(file('changing.json'), { n: 1 })
      writeLater('changing.json', '{"n":2}')
        .readFile(file('changing.json'), { timeout: 3000 })
        .its('n', { timeout: 3000 })
        .should('equal', 2)
    })
  })

  it('FAILS /none.txt/: a missing file', () => cy.readFile(file('none.txt'), SOON))
  it('FAILS /none.txt|null/: a missing file before a negation', () =>
    cy.readFile(file('none.txt'), SOON).should('not.include', 'a'))
  it('FAILS /exist|timed out/: a present file before not.exist', () =>
    cy.readFile('cypress/fixtures/note.txt', SOON).should('not.exist'))
  it('FAILS /to equal|timed out/: other content', () =>
    cy.readFile('cypress/fixtures/note.txt', SOON).should('equal', 'other'))
  it('FAILS /JSON|timed out/: broken JSON', () =>
    cy.writeFile(file('broken.json'), '{').readFile(file('broken.json'), SOON))
  it('FAILS /string/: readFile with no path', () => cy.readFile())
  it('FAILS /string/: writeFile with no content', () => cy.writeFile(file('a.txt')))
  it('FAILS /EISDIR/: writing over a folder', () => cy.writeFile('cypress', 'a'))
  it('FAILS /EEXIST/: an exclusive flag', () => cy.writeFile('cypress/fixtures/note.txt', 'a', { flag: 'wx' }))
})
