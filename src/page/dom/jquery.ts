import $ from 'jquery'
import type { Driver } from '../engine/driver'
import { focusedElement, withSelector } from './nodes'
import { whyHidden } from './visibility'

/** Gives `Cypress.$`: jQuery that searches the app's document, and agrees with the assertions on what is visible. */
export function setUpJQuery(driver: Driver): JQueryStatic {
  const isVisible = (element: Element): boolean => whyHidden(element, driver.settings.visibilityStrategy) === undefined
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
      return withSelector($(selector, context ?? driver.app.document), selector)
    },
  })
}
