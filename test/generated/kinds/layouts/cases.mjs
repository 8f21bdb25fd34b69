// Nests of boxes around one target. Each element's visibility is judged, and then the target is clicked.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

/** One of the values, about `percent` times in a hundred, and otherwise nothing. */
const sometimes = (percent, ...values) =>
  fc.oneof(
    { weight: percent, arbitrary: fc.constantFrom(...values) },
    { weight: 100 - percent, arbitrary: fc.constant('') },
  )

const declaration = (percent, property, ...values) =>
  sometimes(percent, ...values.map((value) => `${property}:${value}`))

const TRANSFORMS = [
  ...['translate(0,0)', 'translateX(150px)', 'translateY(-120px)', 'scale(0)', 'scaleY(0)', 'scale(0.5)', 'scaleZ(0)'],
  ...['rotate(90deg)', 'rotateX(90deg)', 'rotateY(180deg)', 'rotateY(180deg)', 'rotateX(45deg)', 'rotateY(45deg)'],
]

const wildStyle = fc
  .tuple(
    declaration(
      45,
      'position',
      'relative',
      'relative',
      'relative',
      'absolute',
      'absolute',
      'absolute',
      'fixed',
      'sticky',
    ),
    declaration(35, 'top', 0, 0, '30px', '100px', '-60px', '900px'),
    declaration(25, 'left', 0, '30px', '100px', '250px', '-250px', '1200px'),
    declaration(65, 'width', 0, '40px', '100px', '100px', '100px', '200px', '200px', '300px', '1500px'),
    declaration(75, 'height', 0, '20px', '40px', '100px', '100px', '100px', '200px', '200px', '900px'),
    declaration(15, 'margin-top', '50px', '100px', '400px', '1000px', '-30px'),
    declaration(8, 'margin-left', '100px', '400px', '-50px'),
    declaration(15, 'padding', '5px', '20px'),
    declaration(
      45,
      'overflow',
      'hidden',
      'hidden',
      'auto',
      'auto',
      'scroll',
      'clip',
      'hidden auto',
      'clip visible',
      'visible clip',
    ),
    declaration(
      16,
      'display',
      'inline',
      'inline',
      'inline-block',
      'flex',
      'grid',
      'table',
      'contents',
      'contents',
      'none',
    ),
    declaration(14, 'transform', ...TRANSFORMS),
    declaration(7, 'transform-style', 'preserve-3d'),
    declaration(7, 'backface-visibility', 'hidden'),
    declaration(5, 'visibility', 'hidden', 'collapse', 'visible', 'visible'),
    declaration(5, 'opacity', 0, 0, 0.5),
    declaration(5, 'pointer-events', 'none', 'auto'),
    declaration(5, 'z-index', -1, 2),
    sometimes(
      5,
      'contain:paint',
      'clip-path:inset(50%)',
      'float:left',
      'scroll-margin:40px',
      'scroll-padding:30px',
      'scale:0',
    ),
  )
  .map((declarations) => declarations.filter(Boolean).join(';'))

/** Hides nothing by itself, so that enough targets can be reached. */
const tameStyle = fc
  .tuple(
    declaration(45, 'position', 'relative', 'relative', 'absolute', 'sticky', 'fixed'),
    declaration(30, 'top', 0, '30px'),
    declaration(100, 'width', '100px', '200px', '300px'),
    declaration(100, 'height', '60px', '100px', '200px', '300px'),
    declaration(25, 'margin-top', '50px', '400px'),
    declaration(60, 'overflow', 'hidden', 'auto', 'auto'),
  )
  .map((declarations) => declarations.filter(Boolean).join(';'))

const style = fc.oneof(wildStyle, tameStyle)

const neighbour = sometimes(
  22,
  '<div style="height:700px"></div>',
  '<div style="height:150px;width:1400px"></div>',
  '<div style="position:sticky;top:0;height:30px;z-index:5"></div><div style="height:300px"></div>',
  '<div style="position:sticky;bottom:0;height:30px;z-index:5"></div>',
  '<div style="position:absolute;inset:0"></div>',
  '<div style="position:absolute;inset:0;pointer-events:none"></div>',
  'text',
  'text',
)

// Browsers differ in how they lay out `details` with any other display.
const details = (attribute) => (css, inner) =>
  `<details ${attribute} style="${css};display:block"><summary></summary>${inner}</details>`

const WRAPPERS = {
  div: (css, inner) => `<div style="${css}">${inner}</div>`,
  openDetails: details('open'),
  closedDetails: details(''),
  host: (css, inner) => `<div style="${css}"><template shadowrootmode="open">${inner}</template></div>`,
  slot: (css, inner) =>
    `<div><template shadowrootmode="open"><div style="${css}"><slot></slot></div></template>${inner}</div>`,
}

const wrapper = fc.record({
  name: fc.constantFrom(...Array(14).fill('div'), 'openDetails', 'closedDetails', 'host', 'host', 'slot'),
  css: style,
  before: neighbour,
  after: neighbour,
})

const BLOCK = '<div style="width:30px;height:30px"></div>'
const CONTROL = 'appearance:none;border:0;padding:0;font:inherit;width:60px;height:20px'

const target = fc
  .tuple(
    style,
    fc.constantFrom(
      (css) => `<div id="target" style="${css}"></div>`,
      (css) => `<div id="target" style="${css}">text</div>`,
      (css) => `<div id="target" style="${css}">${BLOCK}</div>`,
      (css) => `<span id="target" style="${css}">${BLOCK}</span>`,
      (css) => `<button id="target" style="${CONTROL};${css}">text</button>`,
      (css) => `<div id="target" style="${css}"><select style="${CONTROL}"><option>text</option></select></div>`,
      (css) => `<svg style="width:50px;height:50px;${css}"><rect id="target" x="10" width="30" height="30"/></svg>`,
      (css) => WRAPPERS.slot(css, BLOCK).replace('<div style', '<div id="target" style'),
    ),
  )
  .map(([css, markup]) => markup(css))

const overlay = sometimes(
  30,
  ...['inset:0 0 auto;height:80px', 'inset:0 0 auto;height:80px', 'inset:auto 0 0;height:80px'].map(
    (place) => `<div style="position:fixed;z-index:9;${place}"></div>`,
  ),
  '<div style="position:fixed;z-index:9;inset:0 auto 0 0;width:120px"></div>',
  '<div style="position:fixed;inset:0"></div>',
)

const html = fc
  .tuple(target, fc.array(wrapper, { maxLength: 4 }), overlay, sometimes(50, 100, 900), sometimes(50, 1500))
  .map(([inner, wrappers, cover, above, below]) => {
    const wrap = (markup, { name, css, before, after }) => WRAPPERS[name](css, before + markup + after)
    const gap = (height) => (height ? `<div style="height:${height}px"></div>` : '')
    return gap(above) + wrappers.reduce(wrap, inner) + gap(below) + cover
  })

export const cases = fc.record({
  html,
  bodyStyle: sometimes(15, 'position:relative', 'overflow:hidden', 'margin:0', 'opacity:0', 'transform:translate(0,0)'),
  scrolledBy: sometimes(25, 60, 500),
  position: sometimes(20, 'topLeft', 'bottomRight', 'top', 'left'),
  scrollBehavior: sometimes(25, 'center', 'bottom', 'nearest', false),
})

const visibilityIn = ({ notes }) => notes[0]

/** Leyland sees all that Cypress sees, and more only where `mayDiffer` allows. */
function seesNoLess(cypress, leyland, mayDiffer) {
  const seen = visibilityIn(leyland)
  return [...visibilityIn(cypress)].every(
    (mark, index) => mark === seen[index] || (seen[index] === 'V' && mayDiffer(index)),
  )
}

/** The two browsers put such a box in different places, so it can be visible in only one. */
const STICKY_IN_DETAILS = /<\/summary>(<div style="[^"]*"><\/div>|text)*<\w+ [^>]*position:sticky/

export const differences = [
  {
    reason: 'Slotted content is part of the element that it is drawn in, and does not cover it.',
    covers: ({ html }, cypress, leyland) =>
      html.includes('<slot>') &&
      seesNoLess(cypress, leyland, (index) => cypress.notes[1].includes(index)) &&
      (isDeepStrictEqual(cypress.notes.slice(2), leyland.notes.slice(2)) ||
        (typeof cypress.notes[3] === 'string' && leyland.notes[3].throughSlot)),
  },
  {
    reason: 'Where the scrolling of Cypress leaves an element covered, Leyland scrolls it clear, as a user would.',
    covers: ({ scrollBehavior }, cypress, leyland) =>
      scrollBehavior !== false &&
      seesNoLess(cypress, leyland, (index) => cypress.notes[1].includes(index)) &&
      cypress.notes[3] === 'covered' &&
      // Once clear, it may still be refused for being hidden.
      (leyland.notes[3].reachesTarget || leyland.notes[3] === 'hidden'),
  },
  {
    reason: "The browser's own `scrollIntoView` ends elsewhere than that of the older Chromium in Cypress's Electron.",
    covers: ({ html }, cypress, leyland) =>
      cypress.notes[2] !== leyland.notes[2] &&
      (STICKY_IN_DETAILS.test(html) || seesNoLess(cypress, leyland, (index) => cypress.notes[1].includes(index))),
  },
]
