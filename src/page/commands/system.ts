import { shorten } from '../../shared/timeline/print'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { command } from './built-in'
import { CommandError, UsageError } from '../engine/errors'
import { withTimeout } from '../engine/timers'
import { noteSecretsIn } from '../app/tracing'

function ensureText({ name }: CommandContext, value: unknown): asserts value is string {
  if (typeof value === 'string' && value !== '') return
  throw new UsageError(
    `\`cy.${name}()\` must be passed a non-empty string as its 1st argument. You passed: \`${value ?? ''}\`.`,
  )
}

const task = command({}, (context, name: unknown, argument?: unknown, options?: CommonOptions) => {
  ensureText(context, name)
  const { host, settings } = context
  const timeout = context.timeout(options, settings.taskTimeout)
  const result = host.task({ name, argument }).catch((error: Error) => {
    const isWorded = error.message.includes('cy.task(')
    throw new CommandError(
      isWorded ? error.message : `\`cy.task('${name}')\` failed with the following error:\n\n${error.message}`,
    )
  })
  return withTimeout(
    result,
    timeout,
    () => new CommandError(`\`cy.task('${name}')\` timed out after waiting \`${timeout}ms\`.`),
  )
})

interface ExecOptions extends CommonOptions {
  env?: Record<string, unknown>
  failOnNonZeroExit?: boolean
}

const exec = command({}, async (context, line: unknown, options: ExecOptions = {}) => {
  ensureText(context, line)
  const { host, settings } = context
  const timeout = context.timeout(options, settings.execTimeout)
  const env = Object.fromEntries(Object.entries(options.env ?? {}).map(([key, value]) => [key, String(value)]))
  context.log?.set({ message: line })
  const { exitCode, signal, stdout, stderr, timedOut } = await host.exec(line, env, timeout)
  if (timedOut) throw new CommandError(`\`cy.exec('${line}')\` timed out after waiting \`${timeout}ms\`.`)
  if (exitCode !== 0 && options.failOnNonZeroExit !== false) {
    const output = Object.entries({ Stdout: stdout, Stderr: stderr }).flatMap(([name, text]) =>
      text ? `\n\n${name}:\n${shorten(text, 2000)}` : [],
    )
    throw new CommandError(
      `\`cy.exec('${line}')\` failed because the command exited with a non-zero code. ` +
        `To accept that, pass \`{ failOnNonZeroExit: false }\`.\n\nCode: ${exitCode ?? signal}${output.join('')}`,
    )
  }
  return { code: exitCode, exitCode, stdout, stderr }
})

const env = command({}, (context, keys: unknown, options?: CommonOptions) => {
  if (!Array.isArray(keys) || keys.length === 0 || !keys.every((key) => typeof key === 'string' && key !== '')) {
    throw new UsageError("`cy.env()` must be passed an array of variable names, such as `cy.env(['apiUrl'])`.")
  }
  context.timeout(options)
  const values = context.settings.env
  const chosen = Object.fromEntries((keys as string[]).map((key) => [key, values[key]]))
  noteSecretsIn(context, chosen)
  return chosen
})

export const systemCommands = { task, exec }
export const envCommands = { env }
