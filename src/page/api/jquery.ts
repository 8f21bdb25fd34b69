import $ from 'jquery'
import { sum } from 'lodash'
import type { Runtime } from '../app/runtime'
import { holdsFocus, withSelector } from '../dom/nodes'
import { whyHidden } from '../dom/visibility'

const SIDES = { width: ['left', 'right'], height: ['top', 'bottom'] }

/** Which edge jQuery wants a size up to. Without one, it is the edge that `box-sizing` names. */
type Edge = 'content' | 'padding' | 'border' | 'margin' | ''

/** Cypress's jQuery starts from the drawn box, so transforms apply and a scroll bar is part of the content. */
function measureAsDrawn(dimension: keyof typeof SIDES): void {
  const hook = $.cssHooks[dimension] as { get(element: HTMLElement, computed: boolean, edge?: Edge): unknown }
  const measureAsStyled = hook.get
  hook.get = (element, computed, edge) => {
    const drawn = computed ? element.getBoundingClientRect?.()[dimension] : 0
    if (!drawn) return measureAsStyled(element, computed, edge)
    const style = getComputedStyle(element)
    const bothSides = (property: string): number =>
      sum(SIDES[dimension].map((side) => parseFloat(style.getPropertyValue(property.replace('*', side))) || 0))
    const borders = bothSides('border-*-width')
    const beyond = {
      content: -borders - bothSides('padding-*'),
      padding: -borders,
      border: 0,
      margin: bothSides('margin-*'),
    }
    return `${drawn + beyond[edge || (style.boxSizing === 'border-box' ? 'border' : 'content')]}px`
  }
}

const SELF_CLOSED = /<([a-z][\w:-]*)([^<>]*)\/>/gi
const VOID_TAGS = new Set('area br col embed hr img input link meta param'.split(' '))

/** The jQuery of older Cypress reads `<div />` as a whole element, where HTML sees only a start tag. */
function closeTags(html: string): string {
  return html.replace(SELF_CLOSED, (tag, name: string, attributes: string) =>
    VOID_TAGS.has(name.toLowerCase()) ? tag : `<${name}${attributes}></${name}>`,
  )
}

/** Gives `Cypress.$`: jQuery that searches the app's document, and agrees with the assertions on what is visible. */
export function setUpJQuery(runtime: Runtime): JQueryStatic {
  const isVisible = (element: Element): boolean => whyHidden(element, runtime.engine.settings) === undefined
  Object.assign($.expr.pseudos, {
    visible: isVisible,
    hidden: (element: Element) => !isVisible(element),
    focus: holdsFocus,
    focused: holdsFocus,
  })
  // Specs' routes are written for the `_` parameter that this adds in Cypress.
  $.ajaxSetup({ cache: false })
  if (parseInt(runtime.engine.settings.version) < 14) $.htmlPrefilter = closeTags
  measureAsDrawn('width')
  measureAsDrawn('height')
  return new Proxy($, {
    apply(_target, _self, [selector, context]: [string, Document | undefined]) {
      if (typeof selector !== 'string') return $(selector, context)
      // `$('<img>', { src })` takes attributes where a selector takes its context.
      return withSelector($(selector, context ?? runtime.app.document), selector)
    },
  })
}
