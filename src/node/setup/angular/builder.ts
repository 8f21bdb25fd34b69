import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { UserError } from '../../../shared/protocol/user-error'
import { messageOf, withoutUndefined, type Dictionary } from '../../system/values'

interface BuilderOptions {
  devServerTarget?: string
  baseUrl?: string
  testingType?: 'e2e' | 'component'
  browser?: string
  spec?: string
  env?: Dictionary
  headless?: boolean
  watch?: boolean
  tsConfig?: string
  configFile?: string
  parallel?: boolean
  reporter?: string
}

interface Outcome {
  success: boolean
  error?: string
  baseUrl?: string
}

interface Context {
  workspaceRoot: string
  target?: { project: string }
  getProjectMetadata(project: string): Promise<{ root?: string }>
  scheduleTarget(target: unknown, overrides: object): Promise<{ result: Promise<Outcome>; stop(): Promise<void> }>
}

interface Architect {
  createBuilder(run: (options: BuilderOptions, context: Context) => Promise<Outcome>): unknown
  targetFromTargetString(text: string): unknown
}

/** Leyland's module API. */
export interface Runner {
  run(options: Dictionary): Promise<{ status: string; totalFailed?: number }>
  open(options: Dictionary): Promise<void>
}

/** The Angular CLI that is running has it, wherever the package manager has put things. */
function loadArchitect(): Architect {
  const paths = [...(require.main?.paths ?? []), process.cwd()]
  return require(require.resolve('@angular-devkit/architect', { paths })) as Architect
}

function checkTypes(workspaceRoot: string, tsConfig: string): void {
  const tsc = createRequire(join(workspaceRoot, 'package.json')).resolve('typescript/lib/tsc.js')
  const { status } = spawnSync(process.execPath, [tsc, '--noEmit', '-p', resolve(workspaceRoot, tsConfig)], {
    stdio: 'inherit',
  })
  if (status !== 0) throw new UserError(`The specs do not compile with ${tsConfig}.`)
}

async function runSpecs(runner: Runner, options: BuilderOptions, context: Context, baseUrl?: string): Promise<boolean> {
  const { workspaceRoot, target } = context
  const { root = '' } = target ? await context.getProjectMetadata(target.project) : {}
  const { testingType, browser, env, spec, reporter, configFile } = options
  const shared = withoutUndefined({
    testingType,
    browser,
    env,
    project: resolve(workspaceRoot, root),
    configFile: configFile && resolve(workspaceRoot, configFile),
    config: withoutUndefined({ baseUrl, workers: options.parallel ? 'auto' : undefined }),
  })
  if (options.watch) return runner.open(shared).then(() => true)
  const results = await runner.run(withoutUndefined({ ...shared, spec, reporter, headed: options.headless === false }))
  return results.status === 'finished' && results.totalFailed === 0
}

/** The builder `leyland:run`. */
export function createRunBuilder(runner: Runner): unknown {
  const architect = loadArchitect()
  return architect.createBuilder(async (options, context) => {
    const { devServerTarget, baseUrl, tsConfig, testingType, watch = false } = options
    let server: Awaited<ReturnType<Context['scheduleTarget']>> | undefined
    try {
      if (tsConfig) checkTypes(context.workspaceRoot, tsConfig)
      // A `baseUrl` names an app that is running already.
      if (devServerTarget && !baseUrl && testingType !== 'component')
        server = await context.scheduleTarget(architect.targetFromTargetString(devServerTarget), { watch })
      const started = await server?.result
      if (started && !started.success) throw new UserError(`${devServerTarget} could not serve the app.`)
      return { success: await runSpecs(runner, options, context, baseUrl ?? started?.baseUrl) }
    } catch (error) {
      return { success: false, error: messageOf(error) }
    } finally {
      await server?.stop()
    }
  })
}
