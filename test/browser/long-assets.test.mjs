// An asset that is too long for the browser's pipe comes through the relay, which is another origin.
import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const PADDING = ' '.repeat(200_000)
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"></svg>'
const ASSETS = {
  'typed.js': ['text/javascript', `ran.push('typed')${PADDING}`],
  'plain.txt': ['text/plain', `ran.push('plain')${PADDING}`],
  'mistyped.html': ['text/html', `<!-- as old scripts began\nran.push('mistyped')${PADDING}`],
  untyped: [undefined, `ran.push('untyped')${PADDING}`],
  'style.css': ['text/css', `img { order: 3 }${PADDING}`],
  'picture.svg': ['image/svg+xml', SVG + PADDING],
  'frame.txt': ['text/plain', `framed${PADDING}`],
  fetched: [undefined, `fetched${PADDING}`],
}
const PAGE = `<head><script>ran = []</script><link rel="stylesheet" href="style.css"></head>
  <img src="picture.svg"><iframe src="frame.txt"></iframe>
  ${['typed.js', 'plain.txt', 'mistyped.html', 'untyped'].map((name) => `<script defer src="${name}"></script>`).join('')}`

test('long assets load from files, spies and stubs', async (t) => {
  const assets = Object.entries(ASSETS)
  const answer = (type, body) => (_request, response) =>
    response.writeHead(200, type && { 'content-type': type }).end(body)
  const pages = Object.fromEntries(assets.map(([name, asset]) => [`/${name}`, answer(...asset)]))
  const server = `http://localhost:${await serve(t, { '/': PAGE, '/stubbed/': PAGE, ...pages })}`
  const files = { 'index.html': PAGE, ...Object.fromEntries(assets.map(([name, [, body]]) => [name, body])) }
  const types = assets.map(([name, [type]]) => ({ name, type }))
  await expectVerdicts({ files, args: { server, types } }, ({ server, types }) => {
    function check(url) {
      cy.visit(url).its('ran').should('eql', ['typed', 'plain', 'mistyped', 'untyped'])
      cy.get('img').should('have.css', 'order', '3').and('have.prop', 'naturalWidth', 7)
      cy.get('iframe').its('0.contentDocument.body').should('contain', 'framed')
      cy.window()
        .then(async (win) => (await (await win.fetch('fetched')).text()).trim())
        .should('equal', 'fetched')
    }
    it('files', () => check('index.html'))
    it('spies', () => {
      cy.intercept(`${server}/*`)
      check(`${server}/`)
    })
    it('stubs', () => {
      for (const { name, type } of types)
        cy.readFile(name).then((body) =>
          cy.intercept(`/stubbed/${name}`, { body, headers: type && { 'content-type': type } }),
        )
      check(`${server}/stubbed/`)
    })
  })
})
