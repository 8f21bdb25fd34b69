import { fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const NOTE = 'cypress/fixtures/note.txt'
const BYTES = Cypress.Buffer.from('a')
const DROP = { action: 'drag-drop' }
const input = (extra = '') => `<input id="a" type="file" ${extra}>`
const selectFile =
  (...args) =>
  () =>
    subject().selectFile(...args)
const summary = (files) => [...files].map(({ name, type }) => `${name} ${type}`).join(', ')

function attaches(title, act, expected, text) {
  it(title, () => {
    show(input('multiple'))
    act().should(([{ files }]) => expect(summary(files)).to.equal(expected))
    if (text)
      subject()
        .then(([{ files }]) => files[0].text())
        .should('equal', text)
  })
}

staged('selectFile', () => {
  attaches('a path', selectFile(NOTE), 'note.txt text/plain')
  attaches('several', selectFile([NOTE, 'cypress/fixtures/dot.png']), 'note.txt text/plain, dot.png image/png')
  attaches('a buffer', selectFile(Cypress.Buffer.from('héllo')), ' ', 'héllo')
  attaches(
    'an object as JSON',
    selectFile({ contents: { a: 1 }, fileName: 'a.json' }),
    'a.json application/json',
    '{"a":1}',
  )
  attaches(
    'under another name and type',
    selectFile({ contents: NOTE, fileName: 'b.png', mimeType: 'a/b' }),
    'b.png a/b',
  )
  attaches('an unknown extension', selectFile({ contents: NOTE, fileName: 'b.unheard' }), 'b.unheard ')
  attaches('an alias of text', () => cy.wrap('words').as('file').get('#a').selectFile('@file'), ' ', 'words')
  attaches(
    'an alias of a fixture',
    () => cy.fixture('dot.png', null).as('file').get('#a').selectFile('@file'),
    'dot.png image/png',
  )
  attaches('a drop on a file input', selectFile(NOTE, DROP), 'note.txt text/plain')

  it('keeps the bytes and the date', () => {
    show(input())
    subject().selectFile({ contents: 'cypress/fixtures/dot.png', lastModified: 1000 }).its('0.files.0').as('file')
    cy.get('@file').its('lastModified').should('equal', 1000)
    cy.readFile('cypress/fixtures/dot.png', 'base64').then((expected) => {
      cy.get('@file')
        .then(async (file) => Cypress.Buffer.from(new Uint8Array(await file.arrayBuffer())).toString('base64'))
        .should('equal', expected)
    })
  })

  fires('reports the choice', input(), 'click input change', selectFile(NOTE), 'input:a change:a')
  fires(
    'goes through the label of a hidden input',
    `<label>Upload${input('hidden')}</label>`,
    'change',
    () => cy.get('label').selectFile(NOTE),
    'change:a',
  )
  fires('reaches a hidden input with force', input('hidden'), 'change', selectFile(NOTE, { force: true }), 'change:a')
  fires(
    'drags and drops',
    '<p id="a">Drop</p>',
    'dragenter dragover drop',
    selectFile(NOTE, DROP),
    'dragenter:Files dragover:Files drop:Files',
    (event) => `${event.type}:${event.dataTransfer.types}`,
  )
  fires(
    'gives dropped items an entry',
    '<p id="a">Drop</p>',
    'drop',
    selectFile(NOTE, DROP),
    'true',
    (event) => event.dataTransfer.items[0].webkitGetAsEntry().isFile,
  )
  fires(
    'drops on the document',
    '<p>Drop</p>',
    'drop',
    () => cy.document().selectFile(NOTE, DROP),
    'note.txt text/plain',
    (event) => summary(event.dataTransfer.files),
  )

  refusesUnreachable(input, selectFile(BYTES))
  fails(/is `disabled`/, 'the label of a disabled input', `<label>Upload${input('disabled')}</label>`, () =>
    cy.get('label').selectFile(BYTES),
  )
  it('FAILS /file does not exist/: a missing file', () => {
    show(input())
    subject().selectFile('absent.txt', { timeout: 1000 })
  })
  fails(/could not find a registered alias/, 'a missing alias', input(), selectFile('@absent'))
  fails(/can only attach strings, Buffers or objects/, 'an alias of null', input(), () =>
    cy.wrap(null).as('file').get('#a').selectFile('@file'),
  )
  fails(/can only attach strings, Buffers or objects/, 'an alias of an element', input(), () =>
    subject().as('file').selectFile('@file'),
  )
  for (const file of [null, 5, { fileName: 'a' }])
    fails(/non-null `contents`/, `${file} as the file`, input(), selectFile(file))
  fails(/`action` can only be/, 'an unknown action', input(), selectFile(NOTE, { action: 'paste' }))
  fails(/can only be called on an `<input type="file">`/, 'a text field', '<input id="a">', selectFile(BYTES))
  fails(/single element/, 'several inputs', input() + input(), () => cy.get('input').selectFile(BYTES))
})

staged('selectFile: where a drop lands', () => {
  fires('on the subject, not on its child', '<div id="a"><p>Drop</p></div>', 'drop', selectFile(BYTES, DROP), 'drop:a')
  fires('not in an input that takes fewer files', input(), 'drop change', selectFile([BYTES, BYTES], DROP), 'drop:a')
})

staged('selectFile: types that have been renamed', () => {
  const files = ['a.js', 'b.WAV'].map((fileName) => ({ contents: BYTES, fileName }))
  attaches('keep their older names', selectFile(files), 'a.js application/javascript, b.WAV audio/wav')
})
