import 'cypress-file-upload'
import { render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render(`<input type="file" multiple onchange="chosen = [...this.files]">
    <div ondrop="chosen = [...event.dataTransfer.files]">Drop here</div>`)
})

const chosen = () => cy.window().its('chosen')

it('attaches text and binary fixtures', () => {
  cy.get('input').attachFile(['fruit.csv', 'dot.png'])
  chosen().then(async ([csv, png]) => {
    expect(await csv.text()).to.equal('fig,3')
    expect(png.type).to.equal('image/png')
    expect([...new Uint8Array(await png.arrayBuffer()).slice(0, 4)]).to.deep.equal([0x89, 0x50, 0x4e, 0x47])
  })
})

it('drops a file', () => {
  cy.get('div').attachFile('fruit.csv', { subjectType: 'drag-n-drop' })
  chosen().its('0.name').should('equal', 'fruit.csv')
})

it('attaches content that the spec gives', () => {
  cy.get('input').attachFile({ fileContent: new Blob(['abc']), fileName: 'made.txt', mimeType: 'text/plain' })
  chosen().its('0').should('include', { name: 'made.txt', size: 3 })
})

it('FAILS /lost\\.csv/: a missing fixture', () => {
  cy.get('input').attachFile('lost.csv')
})
