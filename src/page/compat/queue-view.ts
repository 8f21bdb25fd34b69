import { isMatch } from 'lodash'
import type { Command } from '../engine/command'
import type { Engine } from '../engine/engine'
import { unsupported } from './unsupported'

const CHANGES = ['add', 'clear', 'enqueue', 'insert', 'reset', 'splice', 'stop']

/** `cy.queue`, for reading: the commands of the running test, hook or block. */
export function queueView(engine: Engine): object {
  function all(): Command[] {
    const commands: Command[] = []
    for (let command = engine.queue?.last; command; command = command.attributes.prev) commands.push(command)
    return commands.reverse()
  }
  return {
    ...Object.fromEntries(CHANGES.map((name) => [name, () => unsupported(`cy.queue.${name}()`)])),
    get: all,
    get queueables() {
      return all()
    },
    get commands() {
      return all()
    },
    get length() {
      return all().length
    },
    get index() {
      return Math.max(
        all().findIndex((command) => command === engine.queue?.current),
        0,
      )
    },
    at: (index: number) => all()[index],
    last: () => engine.queue?.last,
    slice: (start?: number, end?: number) => all().slice(start, end),
    find: (wanted: object) => all().find(({ attributes }) => isMatch(attributes, wanted)),
    names: () => all().map(({ name }) => name),
    logs: (wanted: object = {}) =>
      all()
        .flatMap(({ attributes }) => attributes.logs)
        .filter(({ attributes }) => isMatch(attributes, wanted)),
  }
}
