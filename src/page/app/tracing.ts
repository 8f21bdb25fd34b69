import { Tracer } from '../observers/tracer'
import type { AttemptResult } from '../../shared/protocol/results'
import { keepsTrace, recordsTrace } from '../../shared/protocol/trace'
import type { Settings } from '../../shared/protocol/settings'
import type { SecretKind } from '../../shared/timeline/secrets'
import { isObject } from '../../shared/timeline/values'
import type { Runtime } from './runtime'
import { after, now } from '../engine/timers'

const DEEPEST_SECRET = 6

const announced = new Set<string>()

/** Tells Node of a text that must not be saved in a trace or a report. */
export function noteSecret({ host }: Runtime, text: string, kind: SecretKind): void {
  if (text === '' || announced.has(`${kind} ${text}`)) return
  announced.add(`${kind} ${text}`)
  host.report({ type: 'secret', text, kind })
}

export function noteSecretsIn(runtime: Runtime, value: unknown, depth = 0): void {
  if (typeof value === 'string' || typeof value === 'number') noteSecret(runtime, String(value), 'value')
  else if (isObject(value) && depth < DEEPEST_SECRET)
    for (const item of Object.values(value)) noteSecretsIn(runtime, item, depth + 1)
}

/** Whether any attempt of this spec may be recorded, so that its pages need what a viewer shows. */
export const mayTrace = (settings: Settings): boolean => settings.isInteractive || settings.trace !== 'off'

/** Gives the attempt a tracer, if the settings ask for one. */
export function startTracing(runtime: Runtime): void {
  const { host, app } = runtime
  const { attempt, settings } = runtime.engine
  if (!settings.isInteractive && !recordsTrace(settings.trace, attempt.index)) return
  attempt.tracer = new Tracer({
    now,
    after,
    timeline: attempt.timeline,
    isLive: settings.isInteractive,
    window: () => (app.frame.isOpen && app.isReachable ? app.frame.window : undefined),
    keepResources: (urls) => host.keepResources(urls),
    onPassword: (text) => noteSecret(runtime, text, 'field'),
    send: (chunk) => host.report({ type: 'trace', id: attempt.testId, attempt: attempt.index, chunk }),
  })
}

export async function finishTracing(runtime: Runtime, state: AttemptResult['state']): Promise<void> {
  const { attempt, settings } = runtime.engine
  if (attempt.tracer && (settings.isInteractive || keepsTrace(settings.trace, state))) await attempt.tracer.flushAll()
  attempt.tracer?.stop()
}
