import { COVER, fails, show, staged, subject } from './stage'

const a = (style = '', content = 'A') => `<div id="a" style="${style}">${content}</div>`
const box = (style, content) => `<div style="width: 100px; height: 100px; ${style}">${content}</div>`
const FLIPPED = 'transform: rotateY(180deg);'
const CLIPPED = box('overflow: hidden', a('margin-top: 200px'))
const CLOSED = `<details><summary>S</summary>${a()}</details>`
const SPILLING = a('height: 0')

const VISIBLE = {
  'below the fold': a('margin-top: 3000px'),
  'nearly transparent': a('opacity: 0.01'),
  'visible inside an invisible parent': box('visibility: hidden', a('visibility: visible')),
  'covered but not pinned': a() + COVER,
  'partly clipped': box('overflow: hidden', a('margin-top: 95px')),
  'fixed outside a clipping parent': box('overflow: hidden', a('position: fixed; top: 300px')),
  'absolute outside a collapsed parent': box('overflow: hidden; height: 0', a('position: absolute')),
  'in a scrolled-away row of a virtual list': box(
    'overflow: auto; position: relative',
    box('position: absolute; top: 300px', a()),
  ),
  'in a slide that is out of its frame': box(
    'overflow: hidden; position: relative',
    box('position: absolute; left: 300px', a()),
  ),
  'in the absolute content of a collapsed box': box(
    'overflow: hidden; position: relative; height: 0',
    box('position: absolute', a()),
  ),
  'fixed and ignoring the pointer': a('position: fixed; top: 0; pointer-events: none'),
  'the back of a flipped card': box(
    `${FLIPPED} transform-style: preserve-3d`,
    a(`${FLIPPED} backface-visibility: hidden`),
  ),
  'an option of a closed list': '<select><option id="a">A</select>',
  'a summary': '<details><summary id="a">S</summary></details>',
  'in open details': CLOSED.replace('<details>', '<details open>'),
  'a group of shapes': '<svg><g id="a"><rect width="5" height="5" /></g></svg>',
  'in a modal dialog inside a collapsed parent': box(
    'overflow: hidden; height: 0',
    `<dialog id="d">${a()}</dialog><script>d.showModal()</script>`,
  ),
}

const HIDDEN = [
  [/it has CSS property: `display: none`/, 'undisplayed', a('display: none')],
  [/its parent .* `display: none`/, 'in an undisplayed parent', box('display: none', a())],
  [/`visibility: hidden`/, 'in an invisible parent', box('visibility: hidden', a())],
  [/`visibility: collapse`/, 'collapsed', a('visibility: collapse')],
  [/`opacity: 0`/, 'transparent', a('opacity: 0')],
  [/its parent .* `opacity: 0`/, 'in a transparent parent', box('opacity: 0', a())],
  [/effective width and height/, 'empty', a('', '')],
  [/effective width and height/, 'flat and hiding its text', a('height: 0; overflow: hidden')],
  [/effective width and height/, 'in a collapsed parent', box('overflow: hidden; height: 0', a())],
  [/hidden by transform/, 'scaled to nothing', box('transform: scale(0)', a())],
  [/hidden by transform/, 'edge on', a('transform: rotateX(90deg)')],
  [
    /backface is hidden/,
    'the front of a flipped card',
    box(`${FLIPPED} transform-style: preserve-3d`, a('backface-visibility: hidden')),
  ],
  [/being clipped/, 'below a clipping parent', CLIPPED],
  [/being clipped/, 'beside a scrolling parent', box('overflow: auto', a('position: relative; left: 300px'))],
  [
    /being clipped/,
    'outside its positioned parent',
    box('overflow: hidden; position: relative', a('position: absolute; top: 300px')),
  ],
  [/being covered/, 'fixed and covered', a('position: fixed; top: 0') + COVER],
  [/being covered/, 'in a covered sticky parent', box('position: sticky; top: 0', a()) + COVER],
  [/position: fixed/, 'fixed above the viewport', a('position: fixed; top: -100px')],
  [/`display: none`/, 'an option of a hidden list', '<select hidden><option id="a">A</select>'],
  [/`display: none`/, 'in a closed dialog', `<dialog>${a()}</dialog>`],
  [/closed `<details>`/, 'in closed details', CLOSED],
  [
    /closed `<details>`/,
    'the summary of details inside closed details',
    '<details><details open><summary id="a">S</summary></details></details>',
  ],
  [/content-visibility/, 'skipped by content-visibility', box('content-visibility: hidden', a())],
  [/effective width and height/, 'flat with text spilling out', SPILLING],
]

function is(assertion, title, html, config = {}) {
  it(title, config, () => {
    show(html)
    subject().should(assertion)
  })
}

staged('visibility', () => {
  for (const [title, html] of Object.entries(VISIBLE)) is('be.visible', title, html)
  for (const [reason, title, html] of HIDDEN) fails(reason, title, html, () => subject().should('be.visible'))
  fails(/not to be .*visible/, 'expecting plain text to be hidden', a(), () => subject().should('not.be.visible'))

  is('be.visible', 'legacy sees text that spills', SPILLING, { visibilityStrategy: 'legacy' })
  is('not.be.visible', 'legacy minds clipping', CLIPPED, { visibilityStrategy: 'legacy' })
  is('be.visible', 'modern is blind to clipping', CLIPPED, { visibilityStrategy: 'modern' })
  is('not.be.visible', 'modern minds closed details', CLOSED, { visibilityStrategy: 'modern' })
})
