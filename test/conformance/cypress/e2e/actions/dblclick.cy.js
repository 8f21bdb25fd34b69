import { fails, fires, refusesUnreachable, staged, subject } from './stage'

const BUTTON = '<button id="a">A</button>'
const PAIR = `${BUTTON}<button id="b">B</button>`
const dblclick = () => subject().dblclick()

staged('dblclick', () => {
  fires(
    'counts its clicks',
    BUTTON,
    'mousedown click dblclick',
    dblclick,
    'mousedown1 click1 mousedown2 click2 dblclick2',
    (event) => event.type + event.detail,
  )
  fires(
    'takes several elements by default',
    PAIR,
    'dblclick',
    () => cy.get('button').dblclick(),
    'dblclick:a dblclick:b',
  )
  fires(
    'holds modifiers',
    BUTTON,
    'dblclick',
    () => subject().dblclick('left', { altKey: true }),
    'true',
    (event) => event.altKey,
  )
  fires(
    'reaches a hidden element with force',
    '<p id="a" hidden>A</p>',
    'dblclick',
    () => subject().dblclick({ force: true }),
    'dblclick:a',
  )

  refusesUnreachable((extra) => `<button id="a" ${extra}>A</button>`, dblclick)
  fails(/single element/, 'several elements without multiple', PAIR, () =>
    cy.get('button').dblclick({ multiple: false }),
  )
  fails(/Invalid position/, 'an unknown position', BUTTON, () => subject().dblclick('up'))
  fails(/cannot be called on a `<select>`/, 'a list', '<select id="a"></select>', dblclick)
})
