/** Suite or test configuration for tests that must fail, so that they don't wait long. */
export const QUICK = { defaultCommandTimeout: 150, requestTimeout: 150 }

/** A URL with a query; an array repeats its parameter. */
export function url(path, parameters) {
  const pairs = Object.entries(parameters).flatMap(([name, values]) => [values].flat().map((value) => [name, value]))
  return `${path}?${new URLSearchParams(pairs)}`
}

/** The URL of a page with this body. */
export const page = (body, parameters = {}) => url('/page', { body, ...parameters })

/** Visits a page with this body. Its scripts run. */
export const render = (body, parameters) => cy.visit(page(body, parameters))

/** Changes the page soon after the commands that follow have begun to wait. */
export function later(change) {
  cy.window({ log: false }).then((win) => {
    setTimeout(() => change(win.document, win), 60)
  })
}

/** A `should` callback: the subject is exactly the elements with these space-separated ids, in this order. */
export const ids = (expected) => ($elements) => {
  expect([...$elements].map((element) => element.id || element.localName).join(' ')).to.equal(expected)
}

/** Configuration for a suite whose tests only read one page, visited in a `before` hook. */
export const SHARED_PAGE = { testIsolation: false }

/** Yields the request that brought the page, after a visit to /page/echo. */
export const echoed = () => cy.get('pre').then(($pre) => JSON.parse($pre.text()))

/** A URL whose requests the server counts. `hits(url)` yields the count. */
export const counted = (parameters = {}) => url('/api/hit', { key: Math.random(), ...parameters })
export const hits = (countedUrl) => cy.request(`/api/hits?${countedUrl.match(/key=[^&]+/)}`).its('body.count')

/** Fetches from the page. Yields `{ status, headers, text }`, or `{ failed: true }` after a network error. */
export function appFetch(...args) {
  const describeResponse = async (response) => ({
    status: response.status,
    headers: Object.fromEntries(response.headers),
    text: await response.text(),
  })
  const send = (win) => win.fetch(...args).then(describeResponse, () => ({ failed: true }))
  return cy.window({ log: false }).then({ timeout: 10000 }, send)
}
