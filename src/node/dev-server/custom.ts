import { EventEmitter } from 'node:events'
import { dirname, join } from 'node:path'
import type { DevServer, DevServerRequest } from '../../shared/protocol/dev-server'
import { UserError } from '../../shared/protocol/user-error'
import { kindOf } from '../system/files'
import { packageRoot } from '../system/own-package'
import { filesFor } from './request'

interface Started {
  port: number
  close?(done: () => void): unknown
}

export type CustomServer = (run: object, config: unknown) => Started | Promise<Started>

function repositoryAround(folder: string): string | undefined {
  if (kindOf(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder))
}

export async function startCustomServer(
  start: CustomServer,
  customConfig: unknown,
  request: DevServerRequest & { rerun(): void },
): Promise<DevServer> {
  const { settings, specs, rerun } = request
  const devServerEvents = new EventEmitter()
  let isServing = false
  // The first build is the one that the spec is already waiting for.
  devServerEvents.on('dev-server:compile:success', () => (isServing ? rerun() : (isServing = true)))
  const cypressConfig = {
    ...settings,
    cypressBinaryRoot: packageRoot,
    repoRoot: repositoryAround(settings.projectRoot) ?? settings.projectRoot,
    // The server is given every spec at its start, and is never asked to change them.
    justInTimeCompile: false,
  }
  const started = await start({ specs, cypressConfig, devServerEvents }, customConfig)
  if (!Number.isInteger(started?.port)) {
    throw new UserError('The `devServer` function must return or resolve to `{ port, close }`, but it gave no port.')
  }
  return {
    port: started.port,
    faultOf: async () => undefined,
    inputsOf: (specFile) => filesFor(request, specFile),
    refresh: async () => void (isServing = true),
    close: () =>
      new Promise((resolve) => {
        const returned = started.close?.(resolve)
        if (!started.close?.length) resolve(returned as undefined)
      }),
  }
}
