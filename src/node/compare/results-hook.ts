import childProcess, { type SpawnOptions } from 'node:child_process'
import { syncBuiltinESMExports } from 'node:module'

const RESULTS_FILE = 'LEYLAND_CYPRESS_RESULTS'

const preloadOption = (hookFile: string): string => `--require ${JSON.stringify(hookFile)}`

/** The environment in which Cypress's command line loads `hookFile`, and so writes its results to `resultsFile`. */
export function environmentWithHook(hookFile: string, resultsFile: string): NodeJS.ProcessEnv {
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${preloadOption(hookFile)}`.trim()
  return { ...process.env, NODE_OPTIONS, [RESULTS_FILE]: resultsFile }
}

function environmentWithoutHook(hookFile: string, environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { [RESULTS_FILE]: resultsFile, ...rest } = environment
  // Cypress hands the second on to the process that runs the config.
  for (const name of ['NODE_OPTIONS', 'ORIGINAL_NODE_OPTIONS'])
    rest[name] = rest[name]?.replace(preloadOption(hookFile), '').trim() || undefined
  return rest
}

/**
 * Cypress's binary writes its results where `--output-path` says, which is how its module API gets them. Its command
 * line has no such flag, so this adds it as the binary starts. Unlike the module API, that works through a wrapper
 * script, and unlike a reporter or a config of ours, it replaces nothing of the project's.
 */
export function askBinaryForResults(hookFile: string): void {
  const resultsFile = process.env[RESULTS_FILE]
  if (!resultsFile) return
  childProcess.spawn = new Proxy(childProcess.spawn, {
    apply(spawn, _, call: Parameters<typeof childProcess.spawn>) {
      const [command, args, options = {}]: [string, readonly string[], SpawnOptions?] = call
      if (!Array.isArray(args) || !args.includes('--run-project')) return spawn(...call)
      const env = environmentWithoutHook(hookFile, options.env ?? process.env)
      return spawn(command, [...(args as string[]), '--output-path', resultsFile], { ...options, env })
    },
  })
  syncBuiltinESMExports()
}
