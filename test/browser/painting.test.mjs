// A headless run paints the app only when something needs its pixels.
import { test } from 'node:test'
import { expectVerdicts } from '../support/verdicts.mjs'

const files = { 'index.html': '<body style="margin: 0; background: rgb(255, 0, 0)"><p>Fig</p>' }

test('screenshots and view transitions work, in each test', () =>
  expectVerdicts({ files }, () => {
    beforeEach(() => cy.visit('index.html'))
    const isPainted = () => top.getComputedStyle(top.document.querySelector('.aut-iframe')).opacity === '1'

    for (const name of ['first', 'second']) {
      it(`takes a ${name} picture`, () => {
        expect(isPainted()).to.equal(false)
        cy.screenshot(name)
        cy.readFile(`cypress/screenshots/a.cy.js/${name}.png`, null).then(async (png) => {
          const canvas = new OffscreenCanvas(10, 10).getContext('2d')
          canvas.drawImage(await createImageBitmap(new Blob([png])), 0, 0)
          expect([...canvas.getImageData(2, 2, 1, 1).data]).to.deep.equal([255, 0, 0, 255])
        })
      })
    }

    it('draws with WebGL', () => {
      cy.document().then((document) => {
        const gl = document.body.appendChild(document.createElement('canvas')).getContext('webgl')
        const pixel = new Uint8Array(4)
        gl.clearColor(0, 1, 0, 1)
        gl.clear(gl.COLOR_BUFFER_BIT)
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
        expect([...pixel]).to.deep.equal([0, 255, 0, 255])
      })
    })

    it('ends a view transition', () => {
      cy.document().then(async (document) => {
        const transition = document.startViewTransition(() => (document.body.textContent = 'Pear'))
        await transition.ready
        await transition.finished
      })
      cy.contains('Pear')
    })

    it('tells an observer of the first paint', () => {
      const type = ['pa', 'int'].join('')
      cy.window().then(
        (window) => new Promise((resolve) => new window.PerformanceObserver(resolve).observe({ type, buffered: true })),
      )
    })
  }))

test('a spec that reads the times of paints has them', () =>
  expectVerdicts({ files }, () => {
    it('finds them', () =>
      cy.visit('index.html').its('performance').invoke('getEntriesByType', 'paint').should('have.length', 2))
  }))
