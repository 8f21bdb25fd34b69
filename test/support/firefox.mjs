import { findBrowser } from '../../src/node/browser/index.ts'

const fault = await findBrowser({ nameOrPath: 'firefox', headed: false }).then(
  () => false,
  ({ message }) => message,
)

/** The options of a test that needs Firefox, which a fresh clone's machine may lack. `.ci/run` installs it. */
export const ON_FIREFOX = { skip: fault }
