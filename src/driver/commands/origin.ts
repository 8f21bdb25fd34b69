import { isPlainObject } from 'lodash'
import type { Remote } from '../../protocol/link'
import { INTERNAL_PATH } from '../../protocol/rpc'
import { siteOf } from '../../protocol/sites'
import type { TimelineEntry } from '../../timeline/entry'
import { preview } from '../../timeline/print'
import { openHelperFrame } from '../app/storage'
import { perAttempt } from '../core/attempt'
import type { CommandContext } from '../core/context'
import { command } from '../core/definition'
import type { Driver } from '../core/driver'
import { CommandError, UsageError } from '../core/errors'
import { adoptSettings, portableSettings } from '../core/settings-copy'
import { Subject } from '../core/subject'
import { withTimeout } from '../core/timers'
import { waitForRequest } from '../network/waiting'
import { canClone, connectPort, reviveError } from '../origin/channel'
import type { GuestApi, OwnerApi } from '../origin/channel'

/** One driver for each origin, kept for the spec, so that the commands and listeners added there last. */
const guests = new Map<string, Promise<Remote<GuestApi>>>()
let running: CommandContext | undefined

/** Lets every guest know when the attempt ends. */
const ensureEndIsAnnounced = perAttempt((attempt) =>
  attempt.onEnd(() => guests.forEach((guest) => guest.then((api) => api.endAttempt()))),
)

async function openGuest(driver: Driver, origin: string): Promise<Remote<GuestApi>> {
  const { app, host, boot } = driver
  const frame = await openHelperFrame(driver, `${origin}${INTERNAL_PATH}origin`)
  const { port1, port2 } = new MessageChannel()
  frame.contentWindow!.postMessage(null, origin, [port2])
  const guest = connectPort<GuestApi, OwnerApi>(port1, {
    callHost: (method, args) => (host[method] as (...args: unknown[]) => Promise<unknown>)(...args),
    loadApp(url) {
      driver.attempt.visitedUrl = url
      app.load(url)
    },
    closeApp: () => app.close(),
    resize: (width, height) => app.resize(width, height),
    waitForRequest: (reference, options) => waitForRequest(running!, reference, options),
    fail: (error) => driver.fail(reviveError(error)),
  })
  app.afterPageChange.add(() => void guest.frameLoaded())
  const started = guest.start({ ...boot, token: '', handover: undefined, settings: portableSettings(driver.settings) })
  await withTimeout(
    started,
    driver.settings.pageLoadTimeout,
    () =>
      new CommandError(
        `\`cy.origin()\` could not open a frame at ${origin}. A page served over HTTPS can't reach one that isn't.`,
      ),
  )
  return guest
}

function readOrigin(given: unknown, sharesDomain: boolean): string {
  const address = typeof given === 'string' && (/^https?:\/\//.test(given) ? given : `https://${given}`)
  const url = address && URL.canParse(address) ? new URL(address) : undefined
  if (!url || url.search) {
    throw new UsageError(
      `\`cy.origin()\` requires the first argument to be either a url or a domain name, without a query. You passed: \`${preview(given)}\``,
    )
  }
  if (sharesDomain ? siteOf(url.origin) !== siteOf(location.origin) : url.origin !== location.origin) return url.origin
  throw new UsageError(
    `\`cy.origin()\` requires the first argument to be a different origin than top, and the test is at \`${url.origin}\` already. Run these commands without it.`,
  )
}

function readCallback(rest: unknown[]): { args: unknown; source: string } {
  const [options, callback] = rest.length > 1 ? rest : [{}, rest[0]]
  if (!isPlainObject(options))
    throw new UsageError(
      `\`cy.origin()\` requires the 'options' argument to be an object. You passed: \`${preview(options)}\``,
    )
  const { args, ...others } = options as { args?: unknown }
  if (Object.keys(others).length > 0) {
    throw new UsageError(
      `\`cy.origin()\` detected extraneous keys in your options configuration: \`${Object.keys(others).join(', ')}\`. Values for the callback go in \`args\`.`,
    )
  }
  if (typeof callback !== 'function')
    throw new UsageError(
      `\`cy.origin()\` requires the last argument to be a function. You passed: \`${preview(callback)}\``,
    )
  if (!canClone(args))
    throw new UsageError(
      '`cy.origin()` was given `args` that could not be serialized. Functions, elements and symbols cannot be cloned to another origin.',
    )
  return { args, source: String(callback) }
}

async function bundleDependencies(
  { driver, command }: CommandContext,
  source: string,
): Promise<Record<string, string>> {
  const requests = [...source.matchAll(/Cypress\.require\(\s*(["'`])(.+?)\1\s*\)/g)].map((match) => match[2])
  const callSite = command.callSite.stack ?? ''
  return Object.fromEntries(
    await Promise.all(
      requests.map(async (request) => [request, await driver.host.bundleDependency(request, callSite)]),
    ),
  )
}

const SUBJECT_LOST =
  '`cy.origin()` could not serialize the subject that its callback yielded. Yield plain data, such as text.'

/** Stands for a subject that couldn't cross. Only using it fails, since most chains ignore what they are given. */
function lostSubject(): unknown {
  const PROBED: PropertyKey[] = ['then', 'window', 'nodeType', 'jquery']
  const refuse = (_target: object, key?: PropertyKey): never => {
    // The queue looks for these to learn what kind of value it has.
    if (key && PROBED.includes(key)) return undefined as never
    throw new UsageError(SUBJECT_LOST)
  }
  return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse })
}

function explainMissingVariable(error: Error): Error {
  const hint =
    '\n\nThe callback runs at another origin and sees no outer variables. Pass them with `args`, and load modules with `Cypress.require()`.'
  return error.name === 'ReferenceError' ? Object.assign(error, { message: error.message + hint }) : error
}

const origin = command({}, async (context, address: unknown, ...rest: unknown[]) => {
  const { driver, signal } = context
  const { attempt, settings, app } = driver
  const target = readOrigin(address, settings.injectDocumentDomain)
  const { args, source } = readCallback(rest)
  context.log?.set({ message: target })
  if (!guests.has(target)) guests.set(target, openGuest(driver, target))
  const [guest, dependencies] = await Promise.all([guests.get(target)!, bundleDependencies(context, source)])
  ensureEndIsAnnounced(attempt)
  await app.whenLoaded(signal)

  const stop = (): void => void guest.stop()
  const test = { id: attempt.testId, titlePath: attempt.titlePath, index: attempt.index }
  running = context
  // The guest's part of the trace must come after what has happened here so far.
  attempt.tracer?.flush()
  signal.addEventListener('abort', stop)
  const result = await guest.run({
    source,
    args,
    dependencies,
    test,
    settings: portableSettings(settings),
    viewport: app.viewport,
  })
  signal.removeEventListener('abort', stop)
  signal.throwIfAborted()

  for (const entry of result.entries) {
    const copy = attempt.timeline.append<TimelineEntry>(entry)
    attempt.tracer?.omit(copy)
  }
  attempt.screenshots.push(...result.screenshots)
  adoptSettings(settings, result.settings)
  if (result.error) throw explainMissingVariable(reviveError(result.error))
  if (!result.isSubjectLost) return Subject.of(result.subject)
  if (context.command.upcomingAssertions().length > 0) throw new UsageError(SUBJECT_LOST)
  return Subject.of(lostSubject())
})

export const originCommands = { origin }
