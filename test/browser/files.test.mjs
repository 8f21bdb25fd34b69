import { test } from 'node:test'
import { expectVerdicts } from '../support/verdicts.mjs'

const TEXT = 'name,city\nZoë,東京\n'
const JSON_TEXT = '{\n  "city": "東京"\n}\n'
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
const FORMS = {
  marked: (text) => `\ufeff${text}`,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  little: utf16,
  big: (text) => utf16(text.replaceAll('\n', '\r\n')).swap16(),
}

test('files as people save them', async () => {
  const saved = Object.entries(FORMS).flatMap(([form, save]) => [
    [`cypress/fixtures/мои файлы/${form}.csv`, save(TEXT)],
    [`cypress/fixtures/мои файлы/${form}.json`, save(JSON_TEXT)],
  ])
  const files = {
    ...Object.fromEntries(saved),
    'latin.txt': Buffer.from('ok\nZoë', 'latin1'),
    'cypress/fixtures/broken.json': '{\n  "a": 1,\n}',
    'index.html': '',
  }
  await expectVerdicts({ files, args: { forms: Object.keys(FORMS), text: TEXT } }, ({ forms, text }) => {
    for (const form of forms) {
      it(`${form} reads like the clean file`, () => {
        const path = `мои файлы/${form}`
        cy.fixture(`${path}.csv`).should('equal', text)
        cy.readFile(`cypress/fixtures/${path}.csv`).should('equal', text)
        cy.fixture(path).should('deep.equal', { city: '東京' })
        cy.readFile(`cypress/fixtures/${path}.json`).should('deep.equal', { city: '東京' })
        cy.intercept('/city', { fixture: path }).visit('index.html')
        cy.window()
          .then((win) => win.fetch('/city').then((response) => response.json()))
          .should('deep.equal', { city: '東京' })
      })
    }
    it('an explicit encoding gives the content as it is', () => {
      cy.readFile('cypress/fixtures/мои файлы/crlf.csv', 'utf8').should('contain', '\r\n')
      cy.readFile('latin.txt', 'latin1').should('equal', 'ok\nZoë')
    })
    it('FAILS /latin.txt.*line 2.*encoding argument/: bytes that are not UTF-8', () =>
      cy.readFile('latin.txt', { timeout: 0 }))
    it('FAILS /broken.json.*line 3, column 1/: invalid JSON', () => cy.fixture('broken'))
    it('FAILS /broken.json/: invalid JSON in a stub', () => cy.intercept('/a', { fixture: 'broken' }))
  })
})

test('files and shell commands of a project that comes from Cypress', async () => {
  const files = {
    'package.json': { leyland: { cypressVersion: '14.5.4' } },
    'cypress/fixtures/export.csv': '\ufeffa\r\nb',
    'cypress/fixtures/wide.csv': utf16('a'),
    'report.pdf': Buffer.from('%PDF\xe2\xe3', 'latin1'),
  }
  await expectVerdicts({ files, env: { SHELL: '' } }, () => {
    it('keeps the mark and the line ends', () => {
      cy.fixture('export.csv').should('equal', '\ufeffa\r\nb')
      cy.readFile('cypress/fixtures/export.csv').should('equal', '\ufeffa\r\nb')
    })
    it('reads bytes that are no text', () => cy.readFile('report.pdf').should('match', /^%PDF/))
    it('still reads UTF-16', () => cy.fixture('wide.csv').should('equal', 'a'))
    if (Cypress.platform === 'win32') return
    it('runs bash when no shell is named', () => cy.exec('echo {a,b}').its('stdout').should('equal', 'a b'))
  })
})
