import $ from 'jquery'
import type { Runtime } from '../app/runtime'
import { focusedElement, withSelector } from '../dom/nodes'
import { whyHidden } from '../dom/visibility'

/** Gives `Cypress.$`: jQuery that searches the app's document, and agrees with the assertions on what is visible. */
export function setUpJQuery(runtime: Runtime): JQueryStatic {
  const isVisible = (element: Element): boolean =>
    whyHidden(element, runtime.engine.settings.visibilityStrategy) === undefined
  const hasFocus = (element: Element): boolean =>
    focusedElement(element.ownerDocument) === element ||
    (element.ownerDocument.activeElement === element && element.localName !== 'body')
  Object.assign($.expr.pseudos, {
    visible: isVisible,
    hidden: (element: Element) => !isVisible(element),
    focus: hasFocus,
    focused: hasFocus,
  })
  return new Proxy($, {
    apply(_target, _self, [selector, context]: [string, Document | undefined]) {
      if (typeof selector !== 'string') return $(selector, context)
      // `$('<img>', { src })` takes attributes where a selector takes its context.
      return withSelector($(selector, context ?? runtime.app.document), selector)
    },
  })
}
