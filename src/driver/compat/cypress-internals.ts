import type { Driver } from '../core/driver'
import { UsageError } from '../core/errors'
import type { SpecRunner } from '../mocha/spec-runner'

function unsupported(api: string, event: string): Promise<never> {
  return Promise.reject(
    new UsageError(`\`Cypress.${api}('${event}')\` is internal to Cypress, and Leyland does not support it.`),
  )
}

/** The undocumented members of `Cypress` that plugins rely on. */
export function addCypressInternals(
  Cypress: Record<string, unknown>,
  driver: Driver,
  runner: SpecRunner | undefined,
): void {
  const { cy, host, events } = driver
  Object.assign(Cypress, {
    cy,
    state: (cy as { state?: unknown }).state,
    mocha: { getRunner: () => runner?.mocha, getRootSuite: () => mocha.suite },
    runner: { stop: Cypress.stop },
    emitMap: (event: string, ...args: unknown[]) => events.emit(event, ...args),
    emitThen: (event: string, ...args: unknown[]) => Promise.all(events.emit(event, ...args)),
    automation(event: string, data: { command: string; params?: object }): Promise<unknown> {
      if (event !== 'remote:debugger:protocol') return unsupported('automation', event)
      return host.sendProtocolCommand(data.command, data.params ?? {})
    },
    backend(
      event: string,
      data?: { commandName?: string; options?: { task: string; arg: unknown } },
    ): Promise<unknown> {
      if (event !== 'run:privileged' || data?.commandName !== 'task') return unsupported('backend', event)
      return host.task({ name: data.options!.task, argument: data.options!.arg })
    },
  })
}
