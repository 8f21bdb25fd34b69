export const QUICK = { defaultCommandTimeout: 150 }

/** Visits an app from `apps/`, in its development build unless `build` says otherwise. */
export const open = (app, { build = 'development', way, ...options } = {}) =>
  cy.visit(`${build}/${app}.html`, { qs: { way }, ...options })

export const types = (expected) => (events) => expect(events.map(({ type }) => type)).to.deep.equal(expected)
export const changed = (path, before, after) => ({ path, kind: 'changed', before, after })
export const added = (path, after) => ({ path, kind: 'added', before: undefined, after })

/** Runs `work` with the app's window, and lets the test go on with nothing. */
export const inApp = (work) => cy.window().then((win) => void work(win))
