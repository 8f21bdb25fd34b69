// With no glyphs and no scroll bars, every size is the same in each browser and on each machine.
const RESET = 'font-size:0;line-height:0'
const NO_BARS = 'scrollbar-width:none'
const BLOCKS = { '': 'start', bottom: 'end' }

export const setUp = () => cy.visit('/page')

const elementsIn = (root) =>
  [...root.querySelectorAll('*')].flatMap((element) => [
    element,
    ...(element.shadowRoot ? elementsIn(element.shadowRoot) : []),
  ])

function layOut(doc, { html, bodyStyle }) {
  doc.body.replaceWith(doc.createElement('body'))
  doc.documentElement.style.cssText = NO_BARS
  doc.body.style.cssText = `${RESET};${bodyStyle}`
  doc.body.setHTMLUnsafe(html)
  const elements = elementsIn(doc.body)
  for (const element of elements) element.style.cssText += `;${NO_BARS}`
  return elements
}

const offsetsOf = (boxes) => boxes.flatMap((box) => [box.scrollLeft, box.scrollTop].map(Math.round)).join()

/** Where the browser's own `scrollIntoView` leaves the boxes, which depends on its version. */
function offsetsAfterAligning(target, boxes, { scrollBehavior }) {
  if (scrollBehavior !== false) target.scrollIntoView({ block: BLOCKS[scrollBehavior] ?? scrollBehavior })
  return offsetsOf(boxes)
}

function refusalIn({ message }) {
  if (/is not visible|pointer-events: none/.test(message)) return 'hidden'
  return /being covered|hidden from view/.test(message) ? 'covered' : 'other'
}

export function observe(testCase, note) {
  const { position, scrollBehavior } = testCase
  cy.on('fail', (error) => {
    note(refusalIn(error))
    return false
  })
  cy.document({ log: false }).then((doc) => {
    const elements = layOut(doc, testCase)
    const target = elements.find(({ id }) => id === 'target')
    const aroundSlots = elements.filter((element) => element.matches('slot, :has(slot)'))
    const boxes = [doc.documentElement, ...elements]
    const scrollToStart = () => boxes.forEach((box) => box.scrollTo(0, Number(testCase.scrolledBy)))
    scrollToStart()
    note(elements.map((element) => (Cypress.dom.isVisible(element) ? 'V' : '-')).join(''))
    note(aroundSlots.map((element) => elements.indexOf(element)))
    note(offsetsAfterAligning(target, boxes, testCase))
    scrollToStart()
    // The first event shows where the action landed, before the browser has moved focus or opened anything.
    doc.body.addEventListener('pointerdown', (event) => {
      const path = event.composedPath()
      note({
        hit: elements.indexOf(path[0]),
        reachesTarget: path.includes(target),
        throughSlot: path.slice(0, path.indexOf(target)).some(({ localName }) => localName === 'slot'),
        point: [event.clientX, event.clientY],
        scrolled: offsetsOf(boxes),
      })
    })
    const options = {
      log: false,
      timeout: 1,
      waitForAnimations: false,
      ...(scrollBehavior !== '' && { scrollBehavior }),
    }
    cy.wrap(target, { log: false }).click(position || 'center', options)
  })
}
