import { setupHooks } from './mount-utils'

let cleanups: (() => void)[] = []

function unmount(): void {
  const due = cleanups.reverse()
  cleanups = []
  for (const cleanup of due) cleanup()
}

setupHooks(unmount)

/** Runs `cleanup` before the next mount, or when the test ends. */
export function onUnmount(cleanup: () => void): void {
  cleanups.push(cleanup)
}

export interface Step {
  name: 'mount' | 'rerender'
  message: string
  log?: boolean
}

/** Queues `render`, lets the page settle, and yields what it returned. */
export function renderStep<Result>({ name, message, log }: Step, render: () => Result): Cypress.Chainable<Result> {
  let result: Result
  return cy
    .then(() => {
      if (name === 'mount') unmount()
      if (log !== false) Cypress.log({ name, message, type: 'parent' })
      try {
        result = render()
      } catch (error) {
        // A test may expect the error. A listener for the whole spec is no sign of that, and must not hide it.
        if (cy.listeners('uncaught:exception').length === 0) throw error
        reportError(error)
      }
    })
    .wait(0, { log: false })
    .then(() => cy.wrap(result, { log: false })) as Cypress.Chainable<Result>
}

/** Puts an event of the mounted component on the timeline. */
export function announce(event: Cypress.ComponentEvent): void {
  Cypress.emit('component:event', event)
}

/** `<Name />`, for the log. */
export function tagOf(name: string | undefined): string {
  return `<${name?.replace(/^_/, '') || 'Anonymous'} />`
}
