export const QUICK = { defaultCommandTimeout: 300, requestTimeout: 300 }

/** The same server, as another site. */
export const OTHER = Cypress.config('baseUrl').replace('localhost', '127.0.0.1')

/** The path of a page with this body. */
export const page = (body, query = {}) => `/page?${new URLSearchParams({ ...query, body })}`
export const render = (body) => cy.visit(page(body))
export const iframe = (url, attributes = '') => `<iframe src="${url.replaceAll('&', '&amp;')}" ${attributes}></iframe>`
