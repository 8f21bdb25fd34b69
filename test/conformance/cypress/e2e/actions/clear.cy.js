import { fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const clear = () => subject().clear()

staged('clear', () => {
  for (const [type, value] of Object.entries({
    text: 'a',
    email: 'a@b',
    number: '12',
    date: '2020-01-02',
    time: '10:11',
  })) {
    it(`empties a field of type ${type}`, () => {
      show(`<input id="a" type="${type}" value="${value}">`)
      clear().should('have.value', '')
    })
  }

  it('empties a text area, which can be typed into again', () => {
    show('<textarea id="a">a\nb</textarea>')
    clear().type('c').should('have.value', 'c')
  })

  it('empties editable content', () => {
    show('<div id="a" contenteditable><p>a</p><p>b</p></div><p>Outside</p>')
    clear().should('have.text', '')
    cy.contains('Outside')
  })

  it('empties each of several fields', () => {
    show('<input value="1"><input value="2">')
    cy.get('input')
      .clear()
      .each(($field) => expect($field).to.have.value(''))
  })

  it('empties a hidden field with force', () => {
    show('<input id="a" value="1" hidden>')
    subject().clear({ force: true }).should('have.value', '')
  })

  fires(
    'presses Delete',
    '<input id="a" value="1">',
    'keydown input change',
    () => clear().blur(),
    'Delete input change',
    (event) => event.key ?? event.type,
  )
  fires('fires no input on an empty field', '<input id="a">', 'input', clear, '')

  refusesUnreachable((extra) => `<input id="a" ${extra}>`, clear)
  fails(/is readonly/, 'a read-only field', '<input id="a" readonly>', clear)
  for (const html of [
    '<p id="a" tabindex="0">A</p>',
    '<input id="a" type="checkbox">',
    '<input id="a" type="range">',
    '<select id="a"></select>',
  ]) {
    fails(/valid clearable element/, html, html, clear)
  }
})

staged('clear: what is around a field', () => {
  it('empties the field in its middle', () => {
    show('<span id="a"><input value="abc"></span>')
    cy.get('input').focus()
    clear().find('input').should('have.value', '')
  })
})
