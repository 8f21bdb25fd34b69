Cypress.Cookies.defaults({ whitelist: /^remember/ })

/** Has the page send an XMLHttpRequest, and yields it. */
Cypress.Commands.add('send', (method, url, body, isAsync = true) =>
  cy.window().then((win) => {
    const xhr = new win.XMLHttpRequest()
    xhr.open(method, url, isAsync)
    xhr.setRequestHeader('X-Token', 'abc')
    xhr.send(body && JSON.stringify(body))
    return xhr
  }),
)
