import { fails, fires, refusesUnreachable, staged, subject } from './stage'

const BOX = '<p id="a" style="position: absolute; margin: 0; left: 10px; top: 20px; width: 100px; height: 40px">A</p>'
const trigger =
  (...args) =>
  () =>
    subject().trigger(...args)
const fields =
  (...names) =>
  (event) =>
    names.map((name) => event[name]).join('/')
const constructorName = (event) => event.constructor.name

staged('trigger', () => {
  fires('fires only that event', BOX, 'pointerdown mousedown click', trigger('mousedown'), 'mousedown:a')
  fires('fires a plain event', BOX, 'mousedown', trigger('mousedown'), 'Event', constructorName)
  fires(
    'takes a constructor',
    BOX,
    'mousedown',
    trigger('mousedown', { eventConstructor: 'MouseEvent' }),
    'MouseEvent',
    constructorName,
  )
  fires(
    'passes fields to the constructor',
    BOX,
    'keydown',
    trigger('keydown', { eventConstructor: 'KeyboardEvent', key: 'a', keyCode: 65 }),
    'a/65',
    fields('key', 'keyCode'),
  )
  fires('bubbles and can be cancelled', BOX, 'ping', trigger('ping'), 'true/true', fields('bubbles', 'cancelable'))
  fires(
    'takes other flags',
    BOX,
    'ping',
    trigger('ping', { bubbles: false, cancelable: false }),
    'false/false',
    fields('bubbles', 'cancelable'),
  )
  fires('carries any field', BOX, 'ping', trigger('ping', { which: 1, detail: 'x' }), '1/x', fields('which', 'detail'))
  fires(
    'aims at the center',
    BOX,
    'ping',
    trigger('ping'),
    '60/40/60/40',
    fields('clientX', 'clientY', 'pageX', 'pageY'),
  )
  fires('aims at a position', BOX, 'ping', trigger('ping', 'topLeft'), '10/20', fields('clientX', 'clientY'))
  fires(
    'aims at coordinates that a field overrides',
    BOX,
    'ping',
    trigger('ping', 1, 2, { clientX: 500 }),
    '500/22',
    fields('clientX', 'clientY'),
  )
  fires('hits the child on top', '<button id="a"><b id="b">Label</b></button>', 'ping', trigger('ping'), 'ping:b')
  fires(
    'reaches a hidden element with force',
    '<p id="a" hidden></p>',
    'ping',
    trigger('ping', { force: true }),
    'ping:a',
  )
  fires(
    'takes the document',
    BOX,
    'ping',
    () => cy.document().trigger('ping'),
    '9',
    (event) => event.target.nodeType,
  )

  it('takes the window', () => {
    const onPing = cy.stub()
    cy.window().invoke('addEventListener', 'ping', onPing, { once: true })
    cy.window()
      .trigger('ping')
      .then(() => expect(onPing).to.be.calledOnce)
  })

  refusesUnreachable((extra) => `<button id="a" ${extra}>A</button>`, trigger('ping'))
  fails(/non-empty string/, 'no name', BOX, trigger())
  fails(/Invalid position/, 'an unknown position', BOX, trigger('ping', 'middle'))
  fails(/must be a valid event/, 'an unknown constructor', BOX, trigger('ping', { eventConstructor: 'Nope' }))
  fails(/single element/, 'several elements', BOX + BOX, () => cy.get('p').trigger('ping'))
})

staged('trigger: coordinates that are not numbers', () => {
  for (const eventConstructor of ['MouseEvent', 'PointerEvent']) {
    fires(
      `fires a ${eventConstructor}`,
      BOX,
      'mousemove',
      trigger('mousemove', { eventConstructor, clientX: 7, clientY: NaN }),
      '7',
      fields('clientX'),
    )
  }
})
