import { findBrowser } from '../../src/node/browser/index.ts'
import { skipIfMissing } from './tools.mjs'

const fault = await findBrowser({ nameOrPath: 'firefox', headed: false }).then(
  () => undefined,
  ({ message }) => message,
)

/** The options of a test that needs Firefox. */
export const ON_FIREFOX = skipIfMissing(fault)
