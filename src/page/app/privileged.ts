import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import { UsageError } from '../engine/errors'
import { ignore } from '../engine/ignored'
import type { Runtime } from './runtime'

/** These reach Node, or run code that may. */
const PRIVILEGED = new Set(['exec', 'task', 'readFile', 'writeFile', 'selectFile', 'origin'])

/** Native functions have no line and column. */
const HAS_POSITION = /:\d+:\d+\)?$/
/** For code made by `eval` or `Function`, both browsers name the script that made it. */
const SCRIPT_URL = /(https?:\/\/\S+?)(?::\d+:\d+(?:\)|$)| line \d+ > )/
const MADE_FROM_TEXT = /\(eval at | line \d+ > /

const withoutHash = (url: string): string => url.split('#')[0]

function namesPath(file: unknown): boolean {
  const contents = (file as { contents?: unknown } | null | undefined)?.contents ?? file
  return typeof contents === 'string' && !contents.startsWith('@')
}

function isPrivileged(name: string, [files]: unknown[]): boolean {
  return name === 'selectFile' ? [files].flat().some(namesPath) : PRIVILEGED.has(name)
}

/** The driver evaluates `cy.origin` callbacks, and those are the spec's code. */
const isDrivers = (frame: string): boolean => frame.includes(`${INTERNAL_PATH}driver.js`) && !MADE_FROM_TEXT.test(frame)

/** The addresses of a page and of all that it has loaded, and those of its frames. */
function urlsOf(page: Window): string[] {
  try {
    const scripts = Array.from(page.document.scripts, ({ src }) => src)
    // The stand-in that `cy.clock()` installs has no entries.
    const loaded = (page.performance.getEntries?.() ?? []).map(({ name }) => name)
    const frames = Array.from({ length: page.length }, (_, index) => page[index])
    return [page.location.href, ...scripts, ...loaded, ...frames.flatMap(urlsOf)]
  } catch (error) {
    ignore("listing the scripts of a page that can't be read")(error)
    return []
  }
}

/** True only when every caller is known to be the app's: refusing a spec's own call is worse than missing one. */
function isCalledByApp({ app, boot }: Runtime): boolean {
  const lines = String(new Error().stack).split('\n')
  // The spec may be among the callers that were cut off.
  if (lines.length > (Error as { stackTraceLimit?: number }).stackTraceLimit!) return false
  const callers = lines.filter((line) => HAS_POSITION.test(line) && !isDrivers(line))
  const isSpecs = (frame: string): boolean =>
    frame.includes(INTERNAL_PATH) || boot.scripts.some((script) => frame.includes(script))
  if (callers.length === 0 || callers.some(isSpecs) || !app.frame.isOpen || !app.isReachable) return false
  const appUrls = new Set(urlsOf(app.frame.window).map(withoutHash))
  const isApps = (frame: string): boolean => {
    const url = SCRIPT_URL.exec(frame)?.[1]
    return url !== undefined && appUrls.has(withoutHash(url))
  }
  // V8 keeps what it has evaluated, so such code may name an earlier page of the app as its maker.
  const isMadeByAPage = (frame: string): boolean => MADE_FROM_TEXT.test(frame) && SCRIPT_URL.test(frame)
  return callers.some(isApps) && callers.every((frame) => isApps(frame) || isMadeByAPage(frame))
}

/** Suites for a Cypress before 12.15 may count on their app's calls. */
function isGuardedIn(version: string): boolean {
  const [major, minor] = version.split('.').map(Number)
  return major > 12 || (major === 12 && minor >= 15)
}

/** The app can reach `cy` through `top` and `Cypress`, but it may not use the commands that leave the browser. */
export function guardPrivilegedCommands(runtime: Runtime): void {
  const { engine } = runtime
  // A component spec is itself one of the scripts of the app's page.
  if (engine.settings.testingType === 'component') return
  if (!isGuardedIn(engine.settings.version)) return
  engine.refusalOf = (name, args) => {
    if (!isPrivileged(name, args) || !isCalledByApp(runtime)) return undefined
    return new UsageError(
      `\`cy.${name}()\` must only be invoked from the spec file or support file. The application's own code called it. ` +
        'If that is meant, put the call in a custom command, and have the application call that.',
    )
  }
}
