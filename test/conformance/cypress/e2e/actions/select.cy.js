import { later } from '../../support/helpers'
import { fails, fires, refusesUnreachable, show, staged, subject } from './stage'

const OPTIONS = `<option value="a">Apple<option value="b"> Banana <option value="">None<option value="c">b
  <option value="d" disabled>Date<optgroup disabled><option value="e">Elder</optgroup><option value="f">Twin<option value="g">Twin`
const list = (extra = '') => `<select id="a" ${extra}>${OPTIONS}</select>`
const select =
  (...args) =>
  () =>
    subject().select(...args)

function gives(title, html, act, value) {
  it(title, () => {
    show(html)
    act().invoke('val').should('deep.equal', value)
  })
}

staged('select', () => {
  gives('by value, before text', list(), select('b'), 'b')
  gives('by trimmed text', list(), select('Banana'), 'b')
  gives('by index', list(), select(3), 'c')
  gives('the empty value', list(), select(''), '')
  gives('an array of one', list(), select(['b']), 'b')
  gives('several', list('multiple size="3"'), select(['Apple', 'Banana']), ['a', 'b'])
  gives('in place of those before', list('multiple size="3"'), () => select([0, 1])().select('c'), ['c'])
  gives('none', '<select id="a" multiple><option selected>A<option selected>B<option>C</select>', select([]), [])
  gives('in a hidden list with force', list('hidden'), select('b', { force: true }), 'b')
  gives('in a disabled list with force', list('disabled'), select('b', { force: true }), 'b')

  const SPACED = '<select id="a"><option>None<option value="far">5&nbsp;km<option value="wide">Two\nlines</select>'
  gives('by a text with &nbsp;', SPACED, select('5&nbsp;km'), 'far')
  gives('by a text with a no-break space', SPACED, select('5\u00a0km'), 'far')
  gives('by a text without its line breaks', SPACED, select('Twolines'), 'wide')
  gives('none in a plain list', list(), select([]), null)
  fails(/could not find a single `<option>`/, 'a plain space for a no-break space', SPACED, select('5 km'))

  it('waits for the option', () => {
    show(list())
    later((doc) => doc.querySelector('#a').add(new Option('Late', 'z')))
    subject().select('Late').should('have.value', 'z')
  })

  fires(
    'focuses, clicks and reports',
    list(),
    'focus click input change',
    select('b'),
    'focus:a click:a click:a input:a change:a',
  )
  fires('reports nothing for the option that is selected', list(), 'input change', select('a'), '')

  refusesUnreachable(list, select('b'))
  for (const choice of ['Cherry', 'App', 'apple', 99])
    fails(/could not find a single `<option>`/, `no option ${choice}`, list(), select(choice))
  fails(/matched more than one/, 'an ambiguous text', list(), select('Twin'))
  fails(/currently disabled/, 'a disabled option, even with force', list(), select('d', { force: true }))
  fails(/`<optgroup>` that is currently disabled/, 'an option in a disabled group', list(), select('e'))
  fails(/disabled/, 'a list in a disabled fieldset', `<fieldset disabled>${list()}</fieldset>`, select('b'))
  fails(/does not have a `multiple` attribute/, 'several in a plain list', list(), select(['a', 'b']))
  for (const index of [-1, 1.5]) fails(/invalid index/, `index ${index}`, list(), select(index))
  for (const choice of [undefined, null, {}])
    fails(/string, number, or array/, `${choice} as the choice`, list(), select(choice))
  fails(/only strings and.or numbers/, 'an array of booleans', list(), select([true]))
  fails(/can only be called on a `<select>`/, 'a text field', '<input id="a">', select('a'))
  fails(/can only be called on a single/, 'several lists', list() + list(), () => cy.get('select').select('b'))
})
