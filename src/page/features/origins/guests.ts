import { isPlainObject } from 'lodash'
import type { Remote } from '../../../shared/protocol/link'
import { INTERNAL_PATH } from '../../../shared/protocol/rpc'
import { TARGET_HOOK } from '../../../shared/protocol/targets'
import type { TargetHook } from '../../../shared/protocol/targets'
import type { TimelineEntry } from '../../../shared/timeline/entry'
import { preview } from '../../../shared/timeline/print'
import { canEmbed, openHelperFrame } from '../storage/exchange'
import { perAttempt } from '../../engine/attempt'
import type { CommandContext } from '../../app/command-context'
import type { Runtime } from '../../app/runtime'
import { CommandError, framesOf, UsageError } from '../../engine/errors'
import { unpackError } from './error-copy'
import { announceLog, areLogsHeard } from './log-copy'
import { throughPort } from './settings-copy'
import { Subject } from '../../engine/subject'
import { withTimeout } from '../../engine/timers'
import { throughFrame } from '../../input/native'
import { visitOf } from '../navigation/visited'
import { waitForRequest } from '../network/waiting'
import { canClone, connectPort } from './channel'
import type { GuestApi, OwnerApi } from './channel'
import { askTarget, documentOf } from './targets'
import { ignore } from '../../engine/ignored'

/** A frame inside the app, or a tab that it has opened. */
export interface Target {
  window: Window
  frame?: Element
}

interface Guest {
  api: Remote<GuestApi>
  window: Window
}

/**
 * For each origin, one driver for the app's frame and one for targets. They are kept for the spec, so that the
 * commands and listeners added there last.
 */
const guests = new Map<string, Promise<Guest>>()
let running: { context: CommandContext; target?: Target } | undefined

/** Lets every guest know when the attempt ends. */
const ensureEndIsAnnounced = perAttempt((attempt) =>
  attempt.onEnd(() => {
    for (const guest of guests.values())
      guest.then(({ api }) => api.endAttempt()).catch(ignore("ending a guest's attempt"))
  }),
)

async function openGuest(runtime: Runtime, origin: string, isForTargets: boolean): Promise<Guest> {
  const { app, host, boot } = runtime
  if (!canEmbed(origin))
    throw new CommandError(
      `Leyland can't open a frame at ${origin}: the test began at ${location.origin}, and a page served over HTTPS can't reach one that isn't. Serve both over HTTPS.`,
    )
  const frame = await openHelperFrame(runtime, `${origin}${INTERNAL_PATH}origin`)
  const { port1, port2 } = new MessageChannel()
  frame.contentWindow!.postMessage(null, origin, [port2])
  const guest = connectPort<GuestApi, OwnerApi>(port1, {
    callHost: (method, args) => (host[method] as (...args: unknown[]) => Promise<unknown>)(...args),
    loadApp(url) {
      visitOf(runtime.engine.attempt).url = url
      app.load(url)
    },
    closeApp: () => app.close(),
    resize: (width, height) => app.resize(width, height, { isEcho: true }),
    waitForRequest: (reference, options) => waitForRequest(running!.context, reference, options),
    toTabPoint: (point) =>
      running?.target?.frame ? throughFrame(app.frame, running.target.frame, point) : app.frame.toTabPoint(point),
    announceLog: (attributes) => announceLog(runtime.engine, attributes),
    stopSpec: () => Cypress.stop(),
    fail: (error) => runtime.engine.fail(unpackError(error)),
  })
  if (!isForTargets)
    app.afterPageChange.add(() => void guest.frameLoaded().catch(ignore('telling a guest of a new page')))
  const started = guest.start({ ...boot, token: '', settings: throughPort.pack(runtime.engine.settings) }, isForTargets)
  await withTimeout(
    started,
    runtime.engine.settings.pageLoadTimeout,
    () =>
      new CommandError(
        `Leyland could not open a frame at ${origin}. A page served over HTTPS can't reach one that isn't.`,
      ),
  )
  return { api: guest, window: frame.contentWindow! }
}

export function readCallback(name: string, options: unknown, callback: unknown): { args: unknown; source: string } {
  if (!isPlainObject(options))
    throw new UsageError(
      `\`cy.${name}()\` requires the 'options' argument to be an object. You passed: \`${preview(options)}\``,
    )
  const { args, ...others } = options as { args?: unknown }
  if (Object.keys(others).length > 0) {
    throw new UsageError(
      `\`cy.${name}()\` detected extraneous keys in your options configuration: \`${Object.keys(others).join(', ')}\`. Values for the callback go in \`args\`.`,
    )
  }
  if (typeof callback !== 'function')
    throw new UsageError(
      `\`cy.${name}()\` requires the last argument to be a function. You passed: \`${preview(callback)}\``,
    )
  if (!canClone(args))
    throw new UsageError(
      `\`cy.${name}()\` was given \`args\` that could not be serialized. Functions, elements and symbols cannot be cloned to another origin.`,
    )
  return { args, source: String(callback) }
}

async function bundleDependencies({ host, command }: CommandContext, source: string): Promise<Record<string, string>> {
  const requests = [...source.matchAll(/Cypress\.require\(\s*(["'`])(.+?)\1\s*\)/g)].map((match) => match[2])
  const callSite = framesOf(command.callSite).join('\n')
  return Object.fromEntries(
    await Promise.all(requests.map(async (request) => [request, await host.bundleDependency(request, callSite)])),
  )
}

const subjectLost = (name: string): Error =>
  new UsageError(
    `\`cy.${name}()\` could not serialize the subject that its callback yielded. Yield plain data, such as text.`,
  )

/** Stands for a subject that couldn't cross. Only using it fails, since most chains ignore what they are given. */
function lostSubject(name: string): unknown {
  const PROBED: PropertyKey[] = ['then', 'window', 'nodeType', 'jquery']
  const refuse = (_target: object, key?: PropertyKey): never => {
    // The queue looks for these to learn what kind of value it has.
    if (key && PROBED.includes(key)) return undefined as never
    throw subjectLost(name)
  }
  return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse })
}

function explainMissingVariable(error: Error): Error {
  const hint =
    '\n\nThe callback runs in another page and sees no outer variables. Pass them with `args`, and load modules with `Cypress.require()`.'
  return error.name === 'ReferenceError' ? Object.assign(error, { message: error.message + hint }) : error
}

async function handOver({ name, settings }: CommandContext, guest: Guest, { window }: Target): Promise<void> {
  if (documentOf(window) && documentOf(guest.window))
    return (Reflect.get(guest.window, TARGET_HOOK) as TargetHook)(window, true)
  if (!(await askTarget(window, 'join', settings.responseTimeout)))
    throw new CommandError(`\`cy.${name}()\` could not start, because its page has gone.`)
}

/** Runs a callback on a driver at the origin of `address`: in the app's frame, or in `target`. Gives what it yields. */
export async function runInGuest(
  context: CommandContext,
  address: string,
  { args, source }: ReturnType<typeof readCallback>,
  target?: Target,
): Promise<Subject> {
  const { signal, name } = context
  const { attempt, settings, app } = context
  if (window !== top)
    throw new UsageError(`\`cy.${name}()\` can't take a callback inside another callback that runs in its own page.`)
  const { origin } = new URL(address)
  const key = `${origin} ${Boolean(target)}`
  if (!guests.has(key)) guests.set(key, openGuest(context, origin, Boolean(target)))
  const [opened, dependencies] = await Promise.all([guests.get(key)!, bundleDependencies(context, source)])
  const guest = opened.api
  ensureEndIsAnnounced(attempt)
  await app.whenLoaded(signal)
  if (target) await handOver(context, opened, target)

  const stop = (): void => void guest.stop().catch(ignore('stopping a guest'))
  const test = { id: attempt.testId, titlePath: attempt.titlePath, index: attempt.index }
  running = { context, target }
  // The guest's part of the trace must come after what has happened here so far.
  attempt.tracer?.flush()
  signal.addEventListener('abort', stop)
  const result = await guest.run({
    source,
    args,
    address,
    dependencies,
    test,
    settings: throughPort.pack(settings),
    viewport: app.viewport,
    areLogsHeard: areLogsHeard(context.engine),
  })
  signal.removeEventListener('abort', stop)
  signal.throwIfAborted()

  for (const entry of result.entries) {
    const copy = attempt.timeline.append<TimelineEntry>(entry)
    attempt.tracer?.omit(copy)
  }
  attempt.screenshots.push(...result.screenshots)
  throughPort.adopt(settings, result.settings)
  if (result.error) throw explainMissingVariable(unpackError(result.error))
  if (!result.isSubjectLost) return Subject.of(result.subject)
  if (context.command.upcomingAssertions().length > 0) throw subjectLost(name)
  return Subject.of(lostSubject(name))
}
