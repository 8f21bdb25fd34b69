import { fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const box = (extra = '') => `<input id="a" type="checkbox" checked ${extra}>`
const BOXES = ['x', 'y'].map((id) => `<input id="${id}" type="checkbox" value="${id}" checked>`).join('')
const uncheck =
  (...args) =>
  () =>
    cy.get('input').uncheck(...args)

staged('uncheck', () => {
  fires('unchecks all', BOXES, 'change', () => uncheck()().should('not.be.checked'), 'change:x change:y')
  fires('unchecks by value', BOXES, 'change', uncheck('y'), 'change:y')
  fires('leaves an unchecked box alone', '<input type="checkbox">', 'click', uncheck(), '')
  fires('unchecks a hidden box with force', box('hidden'), 'change', uncheck({ force: true }), 'change:a')

  it('settles an indeterminate box', () => {
    show('<input id="a" type="checkbox"><script>a.indeterminate = true</script>')
    subject().uncheck().should('have.prop', 'indeterminate', false)
  })

  refusesUnreachable(box, uncheck())
  fails(/can only be called on `:checkbox`/, 'a radio button', '<input type="radio" checked>', uncheck())
  fails(/Expected to find element/, 'a value that no box has', BOXES, uncheck(['w']))
})
