import { fails, fires, refusesUnreachable, staged, subject } from './stage'

const BUTTON = '<button id="a">A</button>'
const PAIR = `${BUTTON}<button id="b">B</button>`
const rightclick = () => subject().rightclick()

staged('rightclick', () => {
  fires(
    'opens the menu and does not click',
    BUTTON,
    'mousedown focus contextmenu mouseup click',
    rightclick,
    'mousedown:a focus:a contextmenu:a mouseup:a',
  )
  fires('uses the second button', BUTTON, 'mousedown contextmenu mouseup', rightclick, '2/2/3 2/2/3 2/2/3', (event) =>
    [event.button, event.buttons, event.which].join('/'),
  )
  fires(
    'takes several with multiple',
    PAIR,
    'contextmenu',
    () => cy.get('button').rightclick({ multiple: true }),
    'contextmenu:a contextmenu:b',
  )

  refusesUnreachable((extra) => `<button id="a" ${extra}>A</button>`, rightclick)
  fails(/single element/, 'several elements', PAIR, () => cy.get('button').rightclick())
  fails(/requires a DOM element/, 'a document', BUTTON, () => cy.document().rightclick())
})
