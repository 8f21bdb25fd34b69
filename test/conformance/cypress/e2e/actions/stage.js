import { QUICK, render } from '../../support/helpers'

export const COVER = '<div id="cover" style="position: fixed; inset: 0"></div>'
export const gap = (height) => `<div style="height: ${height}px"></div>`

/** The element that a test acts on. */
export const subject = (options) => cy.get('#a', options)

/** A suite whose tests share a window, which spares a page load each. `show` gives each its own body. */
export function staged(title, define) {
  describe(title, { testIsolation: false }, () => {
    before(() => render(''))
    define()
  })
}

let listening = new AbortController()

/** Replaces the body. Its scripts run. */
export function show(html) {
  cy.document({ log: false }).then((doc) => {
    listening.abort()
    listening = new AbortController()
    doc.designMode = 'off'
    doc.body.replaceWith(doc.createElement('body'))
    doc.body.innerHTML = html
    for (const script of doc.body.querySelectorAll('script')) doc.defaultView.eval(script.text)
    doc.body.addEventListener('submit', (event) => event.preventDefault())
    doc.defaultView.scrollTo({ left: 0, top: 0, behavior: 'instant' })
  })
}

const nameOf = (node) => node.id || node.localName || 'window'

/** Records these space-separated events. Gives a function that asserts on them, as `type:id` unless `print` says. */
export function record(types, print = (event) => `${event.type}:${nameOf(event.composedPath()[0])}`) {
  const seen = []
  cy.document({ log: false }).then((doc) => {
    const options = { capture: true, signal: listening.signal }
    for (const type of types.split(' ')) doc.addEventListener(type, (event) => seen.push(print(event)), options)
  })
  return (expected) => cy.wrap(seen, { log: false }).should(() => expect(seen.join(' ')).to.equal(expected))
}

/** A test of the events that `act` fires on a page. */
export function fires(title, html, types, act, expected, print) {
  it(title, () => {
    show(html)
    const expectEvents = record(types, print)
    act()
    expectEvents(expected)
  })
}

/** A test in which `act` must fail on a page, with a message that matches. */
export function fails(reason, title, html, act) {
  it(`FAILS ${reason}: ${title}`, QUICK, () => {
    show(html)
    act()
  })
}

/** The tests that every action shares. `markup` makes its element from extra attributes. */
export function refusesUnreachable(markup, act) {
  fails(/is not visible.*display: none/, 'a hidden element', markup('hidden'), act)
  fails(/is `disabled`/, 'a disabled element', markup('disabled'), act)
  fails(/being covered by another element.*cover/, 'a covered element', markup('') + COVER, act)
  fails(/pointer-events: none/, 'an element that ignores the pointer', markup('style="pointer-events: none"'), act)
}
