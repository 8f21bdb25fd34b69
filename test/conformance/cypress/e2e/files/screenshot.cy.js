import { QUICK, render } from '../../support/helpers'

const PAGE =
  '<style>body { margin: 0; height: 900px } ::-webkit-scrollbar { display: none }</style><p style="width: 80px; height: 40px; margin: 50px">a</p><p></p>'

/** Takes a screenshot, and yields its path below the screenshots folder and the size in the file's header. */
function shoot(subject, name, options) {
  let details
  subject.screenshot(name, { ...options, onAfterScreenshot: (_el, props) => (details = props) })
  return cy
    .then(() => cy.readFile(details.path, null))
    .then((png) => ({
      path: details.path.slice(Cypress.config('screenshotsFolder').length).replaceAll('\\', '/'),
      size: `${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`,
    }))
}

describe('screenshot', { viewportWidth: 400, viewportHeight: 300 }, () => {
  beforeEach(() => render(PAGE))

  it('takes the whole page by default', () => shoot(cy, 'whole').its('size').should('equal', '400x950'))
  it('takes the viewport, and numbers a repeated name', () => {
    const options = { capture: 'viewport' }
    shoot(cy, 'in/view', options)
      .should('include', { size: '400x300' })
      .its('path')
      .should('match', /screenshot\.cy\.js\/in\/view\.png$/)
    shoot(cy, 'in/view', options)
      .its('path')
      .should('match', /\/view \(1\)\.png$/)
    shoot(cy, 'in/view', { ...options, overwrite: true })
      .its('path')
      .should('match', /\/view\.png$/)
  })
  it('calls its own callback and then the default one, with the root element', () => {
    const calls = []
    const noting = (name) => ($el) => calls.push(`${name} ${$el[0].localName}`)
    Cypress.Screenshot.defaults({ onBeforeScreenshot: noting('default') })
    cy.screenshot('callbacks', { capture: 'viewport', onBeforeScreenshot: noting('own') })
    cy.wrap(calls).should('deep.equal', ['own html', 'default html'])
  })
  it('is named after the test', () => {
    shoot(cy, undefined, { capture: 'viewport', clip: { x: 0, y: 0, width: 30, height: 20 } }).should(
      ({ path, size }) => {
        expect([path.split('/').pop(), size]).to.deep.equal(['screenshot -- is named after the test.png', '30x20'])
      },
    )
  })
  it('takes an element with padding', () =>
    shoot(cy.get('p:first'), 'element', { padding: 5 }).its('size').should('equal', '90x50'))
  it('keeps the subject, and uses the defaults', () => {
    const onBeforeScreenshot = cy.stub()
    Cypress.Screenshot.defaults({ onBeforeScreenshot })
    cy.get('p:first')
      .screenshot()
      .should('have.text', 'a')
      .then(() => expect(onBeforeScreenshot).to.be.calledOnce)
  })
  it('FAILS /single element/: several elements', QUICK, () => cy.get('p').screenshot())
  it('FAILS /capture/: an unknown capture', () => cy.screenshot({ capture: 'all' }))
  it('FAILS /clip/: half a clip', () => cy.screenshot({ clip: { x: 1 } }))
  it('FAILS /blackout/: a blackout that is no array', () => cy.screenshot({ blackout: 'p' }))
})

it('screenshot takes the page within the document', () => {
  cy.visit('/')
  const onAfterScreenshot = cy.spy().as('taken')
  cy.document().within(() => cy.screenshot({ capture: 'runner', onAfterScreenshot }))
  cy.get('@taken').should('have.been.calledOnce')
})

describe('a long screenshot', { viewportWidth: 400, viewportHeight: 300 }, () => {
  const renderWithHeader = (position) =>
    render(
      `<style>body { margin: 0 }</style><header style="position: ${position}; top: 0; width: 100%; height: 50px; background: red"></header><main style="height: 800px; background: white"></main>`,
    )

  function countRedRows(subject) {
    let path
    subject.screenshot({ onAfterScreenshot: (_el, details) => (path = details.path) })
    return cy
      .then(() => cy.readFile(path, null))
      .then(async (png) => {
        const picture = await createImageBitmap(new Blob([png]))
        const column = new OffscreenCanvas(1, picture.height).getContext('2d')
        column.drawImage(picture, -10, 0)
        const pixels = Cypress._.chunk(column.getImageData(0, 0, 1, picture.height).data, 4)
        return pixels.filter(([red, green]) => red > 200 && green < 50).length
      })
  }

  for (const position of ['fixed', 'sticky']) {
    it(`shows a ${position} header once`, () => {
      renderWithHeader(position)
      countRedRows(cy).should('equal', 50)
      cy.get('header').should('have.css', 'opacity', '1').and('have.css', 'top', '0px')
    })
  }
  it('leaves a fixed header out of a long element', () => {
    renderWithHeader('fixed')
    countRedRows(cy.get('main')).should('equal', 0)
  })
})
