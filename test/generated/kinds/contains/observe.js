const QUIET = { log: false }

export const setUp = () => cy.visit('/page')

const elementsIn = (root) =>
  [...root.querySelectorAll('*')].flatMap((element) => [
    element,
    ...(element.shadowRoot ? elementsIn(element.shadowRoot) : []),
  ])

function passes(assertion) {
  try {
    assertion()
    return true
  } catch {
    return false
  }
}

function search({ wanted, selector, options, from, subject }, noteFound, note) {
  const content = wanted.source ? new RegExp(wanted.source, wanted.flags) : wanted
  const searchFrom = (chain) =>
    chain.contains(...(selector ? [selector] : []), content, { ...QUIET, ...options }).should(noteFound)
  const $matching = Cypress.$(subject)
  const $subject = $matching.length > 0 ? $matching : Cypress.$('body')
  const $hosts = Cypress.$('.host').filter((_, host) => host.shadowRoot)

  if (!wanted.source) note(passes(() => expect($subject).to.contain(content)))
  if (from === 'subject') searchFrom(cy.wrap($subject, QUIET))
  else if (from === 'within') cy.wrap($subject.first(), QUIET).within(QUIET, () => void searchFrom(cy))
  else if (from === 'shadow' && $hosts.length > 0) searchFrom(cy.wrap($hosts, QUIET).shadow(QUIET))
  else searchFrom(from === 'document' ? cy.document(QUIET) : cy)
}

function walk({ start, step: [name, ...args] }, noteFound) {
  const options = { ...QUIET, includeShadowDom: true, timeout: 0 }
  cy.get('body', QUIET).within(QUIET, () => {
    cy.get(start, options)
      .should(noteFound)
      .then(($start) => {
        if ($start.length === 0) return
        // Options go third, where jQuery can't take them for a selector.
        cy.wrap($start, QUIET)[name](args[0], args[1], options).should(noteFound)
      })
  })
}

export function observe(testCase, note) {
  cy.on('fail', (error) => {
    if (!/call stack/.test(error.message)) throw error
    note('stack overflow')
    return false
  })
  cy.document(QUIET).then((doc) => {
    doc.body.setHTMLUnsafe(testCase.html)
    const elements = [doc.documentElement, doc.body, ...elementsIn(doc.body)]
    // A callback in place of the check for existence lets a query that finds nothing end at once.
    const noteFound = ($found) => note([...$found].map((element) => elements.indexOf(element)).join())
    search(testCase, noteFound, note)
    walk(testCase.walk, noteFound)
  })
}
