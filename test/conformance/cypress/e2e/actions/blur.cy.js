import { fails, fires, staged, subject } from './stage'

const FIELDS = '<input id="a"><input id="b">'

staged('blur', () => {
  fires(
    'takes focus away',
    FIELDS,
    'blur focusout',
    () => subject().focus().blur().should('not.have.focus'),
    'blur:a focusout:a',
  )
  fires(
    'tells an element without focus with force',
    FIELDS,
    'blur focusout',
    () => subject().blur({ force: true }),
    'blur:a focusout:a',
  )
  fires('blurs editable content', '<p id="a" contenteditable>A</p>', 'blur', () => subject().type('x').blur(), 'blur:a')

  fails(/when there is a currently focused element/, 'nothing has focus', FIELDS, () => subject().blur())
  fails(/only be called on the focused element/, 'another element has focus', FIELDS, () =>
    cy.get('#b').focus().get('#a').blur(),
  )
  fails(/single element/, 'several fields', FIELDS, () => cy.get('input').blur())
  fails(/child command/, 'no subject', FIELDS, () => cy.blur())
})
