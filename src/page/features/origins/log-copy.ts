import { mapValues, pickBy } from 'lodash'
import { preview } from '../../../shared/timeline/print'
import { perAttempt } from '../../engine/attempt'
import type { Engine } from '../../engine/engine'
import { Log } from '../../engine/log'
import type { LogAttributes } from '../../engine/log'
import { canClone } from './channel'

const LOG_EVENTS = ['log:added', 'log:changed']

export const areLogsHeard = ({ events }: Engine): boolean => LOG_EVENTS.some((event) => events.isHeard(event))

function packLog(attributes: LogAttributes): LogAttributes {
  const { props, ...heading } = attributes.consoleProps as unknown as { props: object }
  const printed = mapValues(props, (value: unknown) => (canClone(value) ? value : preview(value)))
  return pickBy({ ...attributes, consoleProps: { ...heading, props: printed } }, canClone)
}

/** Hands each log of a `cy.origin` frame to `send`, when it is added and when it changes. Returns a function that stops. */
export function forwardLogs({ events }: Engine, send: (attributes: LogAttributes) => void): () => void {
  const listener = (attributes: LogAttributes): void => send(packLog(attributes))
  for (const event of LOG_EVENTS) events.ofSpec.on(event, listener)
  return () => LOG_EVENTS.forEach((event) => events.ofSpec.off(event, listener))
}

const copiesById = perAttempt(() => new Map<unknown, Log>())

/** Tells the spec's listeners of such a log. The timeline gets its entry with the callback's result. */
export function announceLog(engine: Engine, attributes: LogAttributes): void {
  const { attempt, events } = engine
  const copies = copiesById(attempt)
  const copy = copies.get(attributes.id)
  if (copy) copy.set(attributes)
  else copies.set(attributes.id, new Log({ attempt, events, queue: undefined }, attributes, false))
}
