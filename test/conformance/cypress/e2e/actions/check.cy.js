import { fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const box = (extra = '') => `<input id="a" type="checkbox" ${extra}>`
const BOXES = ['x', 'y', 'z'].map((id) => `<input id="${id}" type="checkbox" value="${id}">`).join('')
const RADIOS = BOXES.replaceAll('"checkbox"', '"radio" name="group"')
const check =
  (...args) =>
  () =>
    cy.get('input').check(...args)

staged('check', () => {
  fires(
    'clicks the box',
    box(),
    'mousedown focus click input change',
    check(),
    'mousedown:a focus:a click:a input:a change:a',
  )
  fires('leaves a checked box alone', box('checked disabled'), 'click', check(), '')
  fires('checks all', BOXES, 'change', check(), 'change:x change:y change:z')
  fires('checks by value', RADIOS, 'change', check('y'), 'change:y')
  fires(
    'checks by values, and yields those',
    BOXES,
    'change',
    () => check(['x', 'z'])().should('have.length', 2),
    'change:x change:z',
  )
  fires('checks a transparent box', box('style="opacity: 0"'), 'change', check(), 'change:a')
  fires('checks a hidden box with force', box('value="v" hidden'), 'change', check('v', { force: true }), 'change:a')
  fires('checks a disabled box with force', box('disabled'), 'change', check({ force: true }), 'change:a')

  it('lets the app refuse', () => {
    show(box('onclick="return false"'))
    subject().check().should('not.be.checked')
  })

  refusesUnreachable(box, check())
  fails(/is not visible/, 'a hidden box that is checked already', box('checked hidden'), check())
  fails(/can only be called on `:checkbox` and `:radio`/, 'a text field', '<input>', check())
  fails(/can only be called on `:checkbox`/, 'a label', `<label id="b">B${box()}</label>`, () => cy.get('#b').check())
  fails(/Expected to find element/, 'a value that no box has', BOXES, check('w'))
  fails(/no `value` attribute/, 'a value for a box without one', box(), check('on'))
})

staged('check: boxes without a value', () => {
  fires('passes over them', box() + BOXES, 'change', check('y'), 'change:y')
})
