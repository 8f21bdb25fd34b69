import { render } from '../../support/helpers'
import { COVER, fails, fires, record, refusesUnreachable, show, staged, subject } from './stage'

const BUTTON = '<button id="a" style="position: absolute; left: 10px; top: 20px; width: 100px; height: 40px">A</button>'
const PAIR = '<p id="p"><button id="a">A</button></p><p id="q"><button id="b">B</button></p>'
const PRESS = 'pointerdown mousedown focus pointerup mouseup click'
const click =
  (...args) =>
  () =>
    subject().click(...args)
const reacting = (handler) => `<p id="p"><button id="a" ${handler}>A</button></p>`
const place = ({ clientX, clientY }) => `${clientX},${clientY}`

staged('click', () => {
  fires(
    'presses, focuses and releases',
    BUTTON,
    PRESS,
    click(),
    'pointerdown:a mousedown:a focus:a pointerup:a mouseup:a click:a',
  )
  fires('numbers its buttons', BUTTON, 'mousedown click', click(), '0/1/1/1 0/0/1/1', (event) =>
    [event.button, event.buttons, event.which, event.detail].join('/'),
  )
  fires('uses a mouse pointer', BUTTON, 'pointerdown', click(), 'mouse', (event) => event.pointerType)

  it('leaves one element and enters the next', () => {
    show(PAIR)
    subject().click()
    const expectEvents = record('mouseout mouseleave mouseover mouseenter mousemove')
    cy.get('#b').click()
    expectEvents('mouseout:a mouseleave:a mouseleave:p mouseover:b mouseenter:q mouseenter:b mousemove:b')
  })

  fires('does not move twice to one place', BUTTON, 'mousemove', () => subject().click().click(), 'mousemove:a')
  fires(
    'gives no focus when mousedown is cancelled',
    reacting('onmousedown="return false"'),
    'focus click',
    click(),
    'click:a',
  )
  fires(
    'fires no mousedown when pointerdown is cancelled',
    reacting('onpointerdown="return false"'),
    PRESS,
    click(),
    'pointerdown:a pointerup:a click:a',
  )
  fires(
    'fires no click when mousedown removes the element',
    reacting('onmousedown="this.remove()"'),
    'mousedown click',
    click(),
    'mousedown:a',
  )
  fires(
    'fires no click when mousedown disables the element',
    reacting('onmousedown="this.disabled = true"'),
    'mousedown click',
    click(),
    'mousedown:a',
  )
  fires(
    'clicks the common ancestor when the release lands elsewhere',
    '<p id="p"><button id="a" onmousedown="this.hidden = true">A</button><button>B</button></p>',
    'click',
    click(),
    'click:p',
  )
  fires(
    'hits the child and focuses the button',
    '<button id="a"><b id="b">Label</b></button>',
    'focus click',
    click(),
    'focus:a click:b',
  )
  fires(
    'hits the element itself with force',
    '<button id="a"><b id="b">Label</b></button>',
    'click',
    click({ force: true }),
    'click:a',
  )
  fires(
    'blurs a field when plain text is clicked',
    '<input id="b"><p id="a">Text</p>',
    'blur click',
    () => cy.get('#b').focus().get('#a').click(),
    'blur:b click:a',
  )
  fires(
    'activates the control of a label',
    '<label id="a" for="b">B</label><input id="b" type="checkbox">',
    'click change',
    click(),
    'click:a click:b change:b',
  )
  fires(
    'submits through a button',
    '<form id="f"><button id="a">Send</button></form>',
    'click submit',
    click(),
    'click:a submit:f',
  )
  fires('hits a shape in an SVG', '<svg><circle id="a" cx="20" cy="20" r="10" /></svg>', 'click', click(), 'click:a')
  fires(
    'hits a link that wraps',
    '<p style="width: 10ch; font-family: monospace">aaaaaa <a id="a">bb cc</a> dddddd</p>',
    'click',
    click(),
    'click:a',
  )
  fires('hits a transparent element', '<button id="a" style="opacity: 0">A</button>', 'click', click(), 'click:a')
  fires('ignores a disabled attribute on plain elements', '<div id="a" disabled>A</div>', 'click', click(), 'click:a')
  fires('fires no click inside a disabled button', '<button disabled><b id="a">A</b></button>', 'click', click(), '')
  fires(
    'reaches a hidden, covered element with force',
    `<button id="a" hidden>A</button>${COVER}`,
    'click',
    click({ force: true }),
    'click:a',
  )
  fires(
    'clicks several in turn',
    PAIR,
    'click',
    () => cy.get('button').click({ multiple: true }).should('have.length', 2),
    'click:a click:b',
  )

  const POINTS = {
    topLeft: '10,20',
    top: '60,20',
    topRight: '109,20',
    left: '10,40',
    center: '60,40',
    right: '109,40',
    bottomLeft: '10,59',
    bottom: '60,59',
    bottomRight: '109,59',
  }
  for (const [position, point] of Object.entries(POINTS))
    fires(`aims at ${position}`, BUTTON, 'click', click(position), point, place)
  fires('aims at coordinates', BUTTON, 'click', click(5, 6), '15,26', place)
  fires('takes the position as an option', BUTTON, 'click', click({ position: 'left' }), '10,40', place)

  const held = (event) => ['alt', 'ctrl', 'meta', 'shift'].filter((name) => event[`${name}Key`]).join('+')
  fires('holds modifiers', BUTTON, 'click', click({ shiftKey: true, ctrlKey: true }), 'ctrl+shift', held)
  fires(
    'knows the other names of modifiers',
    BUTTON,
    'click',
    click({ optionKey: true, controlKey: true, cmdKey: true }),
    'alt+ctrl+meta',
    held,
  )

  refusesUnreachable((extra) => `<button id="a" ${extra}>A</button>`, click())
  fails(/single element.*2 elements.*multiple: true/, 'several elements', PAIR, () => cy.get('button').click())
  fails(/Invalid position argument: `middle`/, 'an unknown position', BUTTON, click('middle'))
  fails(/being covered/, 'coordinates outside the element', BUTTON, click(300, 300))
  fails(/cannot be called on a `<select>`/, 'a list', '<select id="a"></select>', click())
  fails(/requires a DOM element/, 'a window', BUTTON, () => cy.window().click())
  fails(/requires a DOM element/, 'a string', BUTTON, () => cy.wrap('#a').click())
  fails(/child command/, 'no subject', BUTTON, () => cy.click())
  fails(/Expected to find element: `#a`/, 'a missing element, even with force', '', click({ force: true }))
  fails(/no longer attached/, 'an element that its first click removed', reacting('onclick="this.remove()"'), () =>
    subject().click().click(),
  )
  fails(
    /page updated/,
    'one of several that an earlier click removed',
    '<button onclick="b.remove()">A</button><button id="b">B</button>',
    () => cy.get('button').click({ multiple: true }),
  )
  fails(/handler broke/, 'a handler that throws', reacting(`onclick="throw new Error('handler broke')"`), () =>
    subject().click().wait(50),
  )
})

describe('click on a link', () => {
  it('waits for the next page', () => {
    render('<a href="/page?body=<h1>Next</h1>&delay=100">Go</a>')
    cy.get('a').click()
    cy.get('body').then(($body) => expect($body.text()).to.contain('Next'))
  })
})

staged('click: forced and interrupted', () => {
  it('reaches an element that mousedown has removed, with force', () => {
    show('<p id="a" onmousedown="this.remove()" onclick="window.wasClicked = true">A</p>')
    subject().click({ force: true })
    cy.window().its('wasClicked').should('equal', true)
  })

  fires(
    'enters what mouseup has uncovered',
    '<p id="b" style="position: absolute; margin: 0; inset: 0">B</p><p id="a" style="position: relative" onmouseup="this.hidden = true">A</p>',
    'mouseover',
    click(),
    'mouseover:a mouseover:b',
  )
  fires(
    'presses an element that dodges the mouse and comes back',
    `<p id="a" style="width: 50px" onmouseenter="this.style.marginLeft = '99px'" onmouseleave="this.style.marginLeft = 0">A</p>`,
    'mousedown',
    click(),
    'mousedown:a',
  )
  for (const [gesture, event] of [
    ['rightclick', 'contextmenu'],
    ['dblclick', 'dblclick'],
  ]) {
    fires(
      `fires no ${event} on a disabled control, even with force`,
      reacting('disabled'),
      event,
      () => subject()[gesture]({ force: true }),
      '',
    )
  }
})

describe('a target that would leave the frame', () => {
  const NEXT = '/page?body=Arrived'
  const LINKS = {
    'set by a listener': `<a id="a" href="${NEXT}" onclick="this.target = '_top'">A</a>`,
    'set by a listener that stops the event': `<a id="a" href="${NEXT}" onclick="event.stopPropagation(); this.setAttribute('target', '_parent')">A</a>`,
    'set on a form as it is submitted': `<form action="/page" onsubmit="this.target = '_top'"><button id="a" name="body" value="Arrived">A</button></form>`,
  }
  for (const [title, html] of Object.entries(LINKS)) {
    it(`opens in the app when ${title}`, () => {
      render(html)
      subject().click()
      cy.location('search').should('equal', '?body=Arrived')
    })
  }

  it('is still what the app reads', () => {
    render('<a id="a" href="#" target="_top" onclick="this.textContent = this.target">A</a>')
    subject().click().should('have.text', '_top').and('have.attr', 'target', '_top')
  })
})

describe('a spy on clicks', () => {
  it('can be asserted on in a page with a frame of another site', () => {
    render(`<button id="a">A</button><iframe src="${Cypress.env('otherSite')}/page"></iframe>`)
    subject().then(($button) => void $button.on('click', cy.spy().as('clicked')))
    subject().click()
    cy.get('@clicked').should('have.been.calledOnce')
  })
})
