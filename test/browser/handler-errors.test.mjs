import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

test("a response handler's error is reported once, and not again as a network error", async (t) => {
  const port = await serve(t, { '/': '<h1>Home</h1>', '/rate': '7' })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    it('ends well when a listener takes the error', (done) => {
      let refused
      cy.on('fail', ({ message }) => {
        expect(message).to.include('wrong rate').and.not.include('network error')
        // The request ends after the handler's error, and a second report would come with that.
        refused.then(() => done())
      })
      cy.intercept('/rate', (req) =>
        req.continue(() => {
          throw new Error('wrong rate')
        }),
      )
      cy.visit('/').then((win) => {
        refused = win.fetch('/rate').catch(() => {})
      })
      cy.get('#never')
    })
  })
})
