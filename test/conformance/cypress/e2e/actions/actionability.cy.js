import { later } from '../../support/helpers'
import { COVER, fails, fires, gap, record, show, staged, subject } from './stage'

const BUTTON = '<button id="a" style="display: block; height: 20px">A</button>'
const FAR = `<style>body { margin: 0 }</style>${gap(1000)}${BUTTON}${gap(2000)}`
const bar = (style) => `<div style="left: 0; width: 100%; height: 100px; ${style}"></div>`
const box = (overflow, content) => `<div id="box" style="height: 200px; overflow: ${overflow}">${content}</div>`
const click = (options) => () => subject().click(options)
const clicks = (title, html, options) => fires(title, html, 'click', click(options), 'click:a')
const sliding = (timing) =>
  `<style>@keyframes slide { to { margin-left: 900px } } #a { animation: slide ${timing} }</style>${BUTTON}`
const shadow = (content, light = '') =>
  `<div id="host">${light}</div><script>host.attachShadow({ mode: 'open' }).innerHTML = '${content}'</script>`

staged('waiting for an element', () => {
  const WAITS = {
    shown: ['<button id="a" hidden>A</button>', (doc) => (doc.querySelector('#a').hidden = false)],
    enabled: ['<button id="a" disabled>A</button>', (doc) => (doc.querySelector('#a').disabled = false)],
    'in an enabled fieldset': [
      `<fieldset disabled>${BUTTON}</fieldset>`,
      (doc) => (doc.querySelector('fieldset').disabled = false),
    ],
    uncovered: [BUTTON + COVER, (doc) => doc.querySelector('#cover').remove()],
    replaced: ['<button id="a" disabled>A</button>', (doc) => (doc.querySelector('#a').outerHTML = BUTTON)],
  }
  for (const [state, [html, change]] of Object.entries(WAITS)) {
    fires(
      `clicks once it is ${state}`,
      html,
      'click',
      () => {
        later(change)
        subject().click()
      },
      'click:a',
    )
  }

  it('clicks at the end of a quick slide', () => {
    show(`<style>#a { position: absolute; left: 0 }</style>${BUTTON}`)
    const expectEvents = record('click', ({ target }) => target.offsetLeft)
    subject().then(([button]) => void button.animate({ left: ['0px', '800px'] }, { duration: 300, fill: 'forwards' }))
    subject().click()
    expectEvents('800')
  })

  clicks('accepts a slow drift', sliding('200s linear infinite'))
  clicks('accepts an animation without waitForAnimations', sliding('1s linear infinite'), { waitForAnimations: false })
  clicks('accepts an animation below the threshold', sliding('1s linear infinite'), {
    animationDistanceThreshold: 1000,
  })
  clicks(
    'accepts a change of colour',
    `<style>@keyframes glow { to { color: red } } #a { animation: glow 1s infinite }</style>${BUTTON}`,
  )

  fails(/currently animating/, 'an endless CSS animation', sliding('1s linear infinite'), click())
  fails(
    /currently animating/,
    'an endless script animation',
    `${BUTTON}<script>{ const [button, { style }] = [a, a]; const timer = setInterval(() => button.isConnected ? (style.marginLeft = (performance.now() % 900) + 'px') : clearInterval(timer), 1) }</script>`,
    click(),
  )
  fails(/parent.*display: none/, 'a hidden parent', `<div hidden>${BUTTON}</div>`, click())
  fails(/visibility: hidden/, 'an invisible element', `<div style="visibility: hidden">${BUTTON}</div>`, click())
  fails(/effective width and height/, 'an empty element', '<div id="a"></div>', click())
  fails(/inherited from/, 'inherited pointer-events', `<div style="pointer-events: none">${BUTTON}</div>`, click())
  fails(/being covered/, 'an inert element', `<div inert>${BUTTON}</div>`, click())
  fails(
    /being covered/,
    'an element behind a modal dialog',
    `${BUTTON}<dialog id="d">D</dialog><script>d.showModal()</script>`,
    click(),
  )
  fails(
    /hidden from view/,
    'an element left of the page',
    '<button id="a" style="position: absolute; left: -999px">A</button>',
    click(),
  )
  fails(
    /hidden from view/,
    'a fixed element above the viewport',
    '<button id="a" style="position: fixed; top: -99px">A</button>',
    click(),
  )
  fails(
    /failed because/,
    'an element in a collapsed box',
    `<div style="height: 0; overflow: hidden">${BUTTON}</div>`,
    click(),
  )
  fails(/failed because/, 'an element in closed details', `<details><summary>S</summary>${BUTTON}</details>`, click())
  fires(
    'presses a button in a disabled fieldset, to no effect',
    `<fieldset disabled>${BUTTON}</fieldset>`,
    'click',
    click({ timeout: 600 }),
    '',
  )
  fails(
    /is `disabled`/,
    'a custom element with a disabled property',
    '<x-button id="a">A</x-button><script>a.disabled = true</script>',
    click(),
  )
  fails(
    /page updated/,
    'an element that an assertion fixed and the app replaced',
    '<button id="a" disabled>A</button>',
    () =>
      subject()
        .should('be.disabled')
        .then(($old) => void $old.replaceWith(BUTTON))
        .click(),
  )
})

staged('scrolling to an element', () => {
  for (const [scrollBehavior, top] of Object.entries({ top: 1000, center: 680, bottom: 360, nearest: 360 })) {
    it(`aligns it: ${scrollBehavior}`, () => {
      show(FAR)
      subject().click({ scrollBehavior })
      cy.window().its('scrollY').should('equal', top)
    })
  }

  it('aligns each axis by an object', () => {
    show(FAR)
    subject().click({ scrollBehavior: { block: 'end' } })
    cy.window().its('scrollY').should('equal', 360)
  })

  it('takes the alignment from the configuration', { scrollBehavior: 'center' }, () => {
    show(FAR)
    subject().click()
    cy.window().its('scrollY').should('equal', 680)
  })

  it('does not scroll with force', () => {
    show(FAR)
    subject().click({ force: true })
    cy.window().its('scrollY').should('equal', 0)
  })

  it('reports that it scrolled', () => {
    const onScrolled = cy.stub()
    cy.on('scrolled', onScrolled)
    show(FAR)
    subject()
      .click()
      .then(($button) => expect(onScrolled.firstCall.args[0][0]).to.equal($button[0]))
  })

  it('lets the scroll event come before the click', () => {
    show(box('auto', FAR))
    const onScroll = cy.stub()
    cy.get('#box').invoke('on', 'scroll', onScroll)
    const expectEvents = record('click', () => onScroll.called)
    subject().click()
    expectEvents('true')
  })

  it('scrolls a box that hides its overflow', () => {
    show(box('hidden', gap(50) + BUTTON + gap(2000)))
    subject().click()
    cy.get('#box').should('have.prop', 'scrollTop', 50)
  })

  it('leaves such a box where it was when scrolling it covers the element', () => {
    const header = bar('position: absolute; top: 0; z-index: 1')
    show(header + box('hidden', gap(150) + BUTTON + gap(2000)))
    subject().click()
    cy.get('#box').should('have.prop', 'scrollTop', 0)
  })

  it('backs out from under a fixed header by its height', () => {
    show(bar('position: fixed; top: 0') + FAR)
    subject().click()
    cy.window().its('scrollY').should('equal', 900)
  })

  it('scrolls the page to a frame', () => {
    show(`${gap(2000)}<iframe srcdoc="<button>B</button>"></iframe>`)
    cy.get('iframe').its('0.contentDocument.body').should('contain', 'B').then(cy.wrap).find('button').click()
    cy.window().its('scrollY').should('be.above', 1000)
  })

  clicks(
    'scrolls to what appears only once it is in view',
    `<style>#a { visibility: hidden }</style>${FAR}<script>new IntersectionObserver(([{ target, isIntersecting }]) => isIntersecting && (target.style.visibility = 'visible')).observe(a)</script>`,
  )
  clicks(
    'gets out from under the sticky header of a fixed panel',
    `<div style="position: fixed; inset: 0">${box('auto', bar('position: sticky; top: 0') + FAR)}</div>`,
  )
  clicks('gets out from under a fixed footer', bar('position: fixed; bottom: 0') + FAR, { scrollBehavior: 'bottom' })
  clicks('scrolls a box with its own scroll bars to what is out of sight', box('hidden', FAR))
  clicks('scrolls nested boxes', gap(1000) + box('auto', gap(500) + box('auto', FAR)))
  clicks('scrolls sideways', box('auto', `<div style="width: 100px; margin-left: 3000px">${BUTTON}</div>`))
  clicks('ignores smooth scrolling', `<style>html { scroll-behavior: smooth }</style>${FAR}`)
  clicks('gets out from under a fixed header', bar('position: fixed; top: 0') + FAR)
  clicks('gets out from under a sticky header in a box', box('auto', bar('position: sticky; top: 0') + FAR))

  fails(/hidden from view/, 'a far element without scrolling', FAR, click({ scrollBehavior: false }))
  fails(
    /hidden from view/,
    'an element taller than two viewports',
    '<div id="a" style="height: 3000px"></div>',
    click(),
  )
  fails(/being covered|hidden from view/, 'a cover that scrolling cannot escape', FAR + COVER, click())
  fails(/`scrollBehavior` must be/, 'an unknown alignment', FAR, click({ scrollBehavior: 'middle' }))
})

staged('elements in other trees', () => {
  const inShadow = (selector) => cy.get('#host').shadow().find(selector)
  const FRAME = `${gap(100)}<iframe srcdoc="<input id=field><button onclick='this.textContent = event instanceof MouseEvent'>B</button>"></iframe>`
  const inFrame = (selector) =>
    cy.get('iframe').its('0.contentDocument.body').should('contain', 'B').then(cy.wrap).find(selector)

  fires(
    'clicks inside a shadow root',
    shadow('<button id="b">B</button>'),
    'click',
    () => inShadow('button').click(),
    'click:b',
  )
  fires(
    'clicks through a host',
    shadow('<button id="b" style="width: 100%">B</button>'),
    'click',
    () => cy.get('#host').click(),
    'click:b',
  )
  fires(
    'clicks a host itself over its slotted text',
    shadow('<button id="b" style="width: 100%"><slot></slot></button>', 'Label'),
    'click',
    () => cy.get('#host').click(),
    'click:host',
  )
  fires(
    'clicks a button around a slotted element',
    shadow('<button><slot></slot></button>', '<b id="b">Label</b>'),
    'click',
    () => inShadow('button').click(),
    'click:b',
  )
  fires(
    'clicks a button around slotted text',
    shadow('<button id="b"><slot></slot></button>', 'Label'),
    'click',
    () => inShadow('button').click(),
    'click:b',
  )

  it('types and deletes inside a shadow root', () => {
    show(shadow('<input value="a">'))
    inShadow('input').type('bc{leftarrow}{backspace}').should('have.value', 'ac')
  })

  it('types and clicks inside a frame, with its own events', () => {
    show(FRAME)
    inFrame('input').type('framed').should('have.value', 'framed')
    inFrame('button').click().should('have.text', 'true')
  })

  fails(/being covered/, 'a covered element in a shadow root', shadow('<button>B</button>') + COVER, () =>
    inShadow('button').click(),
  )
})
