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
