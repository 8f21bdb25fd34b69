import { isEqual, isPlainObject } from 'lodash'
import { toStoredValue } from '../../shared/timeline/stored-value'
import { perAttempt } from '../engine/attempt'
import type { CommonOptions } from '../app/command-context'
import { command } from './built-in'
import { CommandError, UsageError } from '../engine/errors'
import { ensureFound } from '../engine/subject'

/** How often each name has been used, so that a test can take several snapshots. */
const usesOf = perAttempt(() => new Map<string, number>())

const toMatchSnapshot = command({ prevSubject: true }, async (context, ...args: unknown[]) => {
  const name = isPlainObject(args[0]) ? undefined : args.shift()
  if (name !== undefined && typeof name !== 'string')
    throw new UsageError('The name given to `cy.toMatchSnapshot()` must be a string.')
  const { command, subject } = context
  const { attempt, host, settings } = context
  const label = [...attempt.titlePath, ...(name ? [name] : [])].join(' › ')
  const uses = usesOf(attempt)
  uses.set(label, (uses.get(label) ?? 0) + 1)
  const key = uses.get(label) === 1 ? label : `${label} (${uses.get(label)})`
  const { file, stored, mayCreate } = await host.readSnapshot(key)

  if (settings.updateSnapshots || (!stored && mayCreate)) {
    ensureFound(subject)
    await host.writeSnapshot(key, toStoredValue(subject))
    context.log?.set({ message: `${key} (written)` })
    return command.chain.subject
  }
  if (!stored) {
    throw new CommandError(
      `The snapshot "${key}" is missing from ${file}, and none is written while \`CI\` is set. Run the spec locally and commit that file.`,
    )
  }
  await context.retry(
    async (tries) => {
      if (tries > 0) await command.chain.subject.reload()
      const actual = toStoredValue(tries === 0 ? subject : context.requery())
      if (isEqual(actual, stored.value)) return
      const error = new CommandError(
        `The value does not match the snapshot "${key}" in ${file}. If the change is right, run with --update-snapshots.`,
      )
      const print = (value: unknown): string => JSON.stringify(value, null, 2)
      throw Object.assign(error, { actual: print(actual), expected: print(stored.value) })
    },
    context.timeout(args[0] as CommonOptions | undefined),
  )
  return command.chain.subject
})

export const snapshotCommands = { toMatchSnapshot }
