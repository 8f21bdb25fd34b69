import { EventEmitter } from 'node:events'
import type { LaunchOptions, ScreenshotDetails } from '../../../shared/protocol/node-events'
import type { BrowserInfo } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { describeThrown } from '../../system/describe-thrown'
import { didYouMean } from '../../system/suggest'
import { isDictionary, messageOf, withoutUndefined } from '../../system/values'

type Handler = (...args: unknown[]) => unknown

const EVENTS = [
  'task',
  'before:run',
  'after:run',
  'before:spec',
  'after:spec',
  'before:browser:launch',
  'after:screenshot',
  'file:preprocessor',
  'dev-server:start',
]

/** Runs the user's code, and turns what it throws into a message under `heading`. */
export async function guarded<Value>(heading: string, work: () => Value): Promise<Awaited<Value>> {
  try {
    return await work()
  } catch (thrown) {
    throw new UserError(
      `${heading}${thrown instanceof UserError ? thrown.message : describeThrown(thrown, process.cwd())}`,
    )
  }
}

/** The handlers that `setupNodeEvents` registers, and the rules for calling each kind. */
export class NodeEvents {
  private readonly handlers = new Map<string, Handler[]>()
  private readonly tasks = new Map<string, Handler>()
  private readonly preprocessedFiles = new Map<string, EventEmitter>()

  constructor(private readonly warn: (message: string) => void) {}

  /** The `on` of `setupNodeEvents(on, config)`. */
  readonly on = (event: string, handler: unknown): void => {
    if (!EVENTS.includes(event)) {
      const hint = didYouMean(String(event), EVENTS) || ` The events are: ${EVENTS.join(', ')}.`
      throw new Error(`\`${event}\` is not a node event.${hint}`)
    }
    if (event === 'task') return this.addTasks(handler)
    if (typeof handler !== 'function') throw new Error(`The handler for \`${event}\` must be a function.`)
    if (event === 'file:preprocessor' && this.handlers.has(event)) {
      this.warn('Several `file:preprocessor` handlers are registered. A file is built once, so the last is used.')
    }
    this.handlers.set(event, [...this.handlersOf(event), handler as Handler])
  }

  get registered(): string[] {
    return [...this.handlers.keys()]
  }

  private addTasks(tasks: unknown): void {
    if (!isDictionary(tasks)) throw new Error("`on('task', …)` takes an object whose values are functions.")
    for (const [name, task] of Object.entries(tasks)) {
      if (typeof task !== 'function') continue
      if (this.tasks.has(name)) this.warn(`The task \`${name}\` is registered more than once. The last one is used.`)
      this.tasks.set(name, task.bind(tasks) as Handler)
    }
  }

  private handlersOf(event: string): Handler[] {
    return this.handlers.get(event) ?? []
  }

  lastHandlerOf(event: string): Handler | undefined {
    return this.handlersOf(event).at(-1)
  }

  private call(event: string, handler: Handler, args: unknown[]): Promise<unknown> {
    return guarded(`A handler for \`${event}\` threw an error:\n\n`, () => handler(...args))
  }

  /** One handler's failure doesn't keep the others from running: they may have servers to stop. */
  async emit(event: string, args: unknown[]): Promise<void> {
    const failures: string[] = []
    for (const handler of this.handlersOf(event)) {
      await this.call(event, handler, args).catch((error: unknown) => failures.push(messageOf(error)))
    }
    if (failures.length > 0) throw new UserError(failures.join('\n\n'))
  }

  async task(name: string, argument: unknown): Promise<unknown> {
    const heading = `\`cy.task('${name}')\` failed with the following error:\n\n`
    const task = this.tasks.get(name)
    if (!task) throw new UserError(heading + this.describeMissingTask(name))
    const value = await guarded(`${heading}> `, () => task(argument))
    let json: string | undefined
    try {
      json = JSON.stringify(value)
    } catch (error) {
      throw new UserError(`${heading}The task '${name}' gave a value that can't be sent as JSON: ${messageOf(error)}`)
    }
    if (json !== undefined) return value
    throw new UserError(`${heading}The task '${name}' returned undefined. Return null when it has nothing to give.`)
  }

  private describeMissingTask(name: string): string {
    const names = [...this.tasks.keys()]
    return names.length === 0
      ? `The 'task' event has not been registered. Add \`on('task', { … })\` to setupNodeEvents in the config file.`
      : `The task '${name}' was not handled in setupNodeEvents.${didYouMean(name, names)} The tasks are: ${names.join(', ')}`
  }

  async beforeBrowserLaunch(browser: BrowserInfo, initial: LaunchOptions): Promise<LaunchOptions> {
    let options = initial
    for (const handler of this.handlersOf('before:browser:launch')) {
      const returned = await this.call('before:browser:launch', handler, [browser, structuredClone(options)])
      if (!returned) continue
      const changed = isDictionary(returned) ? { ...options, ...withoutUndefined(returned) } : undefined
      if (!changed || !Array.isArray(changed.args) || !Array.isArray(changed.extensions)) {
        throw new UserError(
          'A handler for `before:browser:launch` must return the launch options it was given, or nothing. Their `args` and `extensions` are arrays.',
        )
      }
      const unknown = Object.keys(changed).filter((name) => !(name in initial))
      if (unknown.length > 0) this.warn(`These launch options are unknown and have no effect: ${unknown.join(', ')}.`)
      options = changed
    }
    return options
  }

  async afterScreenshot(initial: ScreenshotDetails): Promise<ScreenshotDetails> {
    let details = initial
    for (const handler of this.handlersOf('after:screenshot')) {
      const returned = await this.call('after:screenshot', handler, [structuredClone(details)])
      if (!isDictionary(returned)) continue
      const { path, size, dimensions } = returned
      details = { ...details, ...withoutUndefined({ path, size, dimensions }) }
    }
    return details
  }

  async preprocess(filePath: string, outputPath: string, rerun?: () => void): Promise<string> {
    const file = Object.assign(new EventEmitter(), { filePath, outputPath, shouldWatch: rerun !== undefined })
    if (rerun) file.on('rerun', rerun)
    this.preprocessedFiles.set(filePath, file)
    const built = await guarded('', () => this.lastHandlerOf('file:preprocessor')?.(file))
    if (typeof built === 'string') return built
    throw new UserError('The `file:preprocessor` handler must resolve to the path of the file that it built.')
  }

  close(): void {
    for (const file of this.preprocessedFiles.values()) file.emit('close')
  }
}
