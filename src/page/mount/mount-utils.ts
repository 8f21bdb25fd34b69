export const ROOT_SELECTOR = '[data-cy-root]'

export function getContainerEl(): HTMLElement {
  const container = document.querySelector<HTMLElement>(ROOT_SELECTOR)
  if (container) return container
  throw new Error(
    `No element matches ${ROOT_SELECTOR}, so there is nowhere to mount. Add <div data-cy-root></div> to ${Cypress.config('indexHtmlFile')}.`,
  )
}

/** Calls `cleanup` after each test. A support file shared with end-to-end specs may call it harmlessly. */
export function setupHooks(cleanup?: () => void): void {
  if (Cypress.testingType === 'component') Cypress.on('test:before:after:run:async', () => cleanup?.())
}
