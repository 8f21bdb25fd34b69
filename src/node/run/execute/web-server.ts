import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Settings, WebServerOptions } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { ignore, log } from '../../system/log'
import { ProcessTree } from '../../system/process-tree'

const DEFAULT_TIMEOUT = 60_000
const POLL = 100
const KEPT_OUTPUT = 4000
const LONGEST_STOP = 3000

/** The status that a URL answers with, if it does. */
async function statusOf(url: string, timeout: number): Promise<number | undefined> {
  const { get } = await (url.startsWith('https') ? import('node:https') : import('node:http'))
  return new Promise((answer) => {
    const options = { agent: false, rejectUnauthorized: false, timeout, headers: { accept: 'text/html,*/*' } }
    const request = get(url, options, (response) => {
      answer(response.statusCode)
      response.destroy()
    })
    request.on('timeout', () => request.destroy())
    request.on('error', (error: NodeJS.ErrnoException) => {
      log.network('%s does not answer: %s', url, error.code ?? error.message)
      answer(undefined)
    })
  })
}

/** Dev servers answer with 404 or 5xx until they have built the app. */
const isReady = (status: number | undefined): boolean => status !== undefined && status < 404

/** The app that the `webServer` setting starts for a run. */
export class WebServer {
  private tree?: ProcessTree
  private output = ''
  private isStarted = false
  private ending?: string

  constructor(private readonly warn: (message: string) => void) {}

  /** Resolves when the app answers. */
  async start({ webServer, baseUrl, projectRoot, testingType }: Settings): Promise<void> {
    if (!webServer || testingType !== 'e2e' || this.isStarted) return
    const { url = baseUrl, command, timeout = DEFAULT_TIMEOUT, reuseExistingServer = !process.env.CI } = webServer
    if (!url) throw new UserError('`webServer` needs a `url` to wait for, or a `baseUrl`.')
    if ((await statusOf(url, timeout)) !== undefined) {
      if (reuseExistingServer) return
      throw new UserError(
        `Something answers at ${url} already, and may be another build. Stop it, or set \`webServer.reuseExistingServer\`.`,
      )
    }
    let isUp = false
    this.launch(
      webServer,
      projectRoot,
      () => isUp && this.warn(this.explain(`\`${command}\` ${this.ending} during the run.`)),
    )
    const deadline = Date.now() + timeout
    for (
      let status;
      !isReady((status = await statusOf(url, Math.max(POLL, deadline - Date.now()))));
      await sleep(POLL)
    ) {
      if (this.ending) throw new UserError(this.explain(`\`${command}\` ${this.ending} before ${url} answered.`))
      if (Date.now() < deadline) continue
      const state = status ? `still answered with ${status}` : 'did not answer'
      throw new UserError(
        this.explain(
          `${url} ${state} ${timeout}ms after \`${command}\` was started. Check \`url\`, or raise \`timeout\`.`,
        ),
      )
    }
    isUp = this.isStarted = true
  }

  private explain(fault: string): string {
    return `webServer: ${fault}\n\n${this.output.trim().replace(/^/gm, '  ') || '  It printed nothing.'}`
  }

  private launch({ command, cwd = '', env }: WebServerOptions, projectRoot: string, onFailure: () => void): void {
    const folder = resolve(projectRoot, cwd)
    // Without BROWSER, some dev servers open a window.
    const tree = new ProcessTree(command, [], {
      cwd: folder,
      env: { BROWSER: 'none', ...process.env, ...env },
      shell: true,
    })
    const { child } = tree
    this.tree = tree
    for (const stream of [child.stdout!, child.stderr!])
      stream.setEncoding('utf8').on('data', (text: string) => (this.output = (this.output + text).slice(-KEPT_OUTPUT)))
    child.on('error', ({ message }) => (this.ending = `could not start in ${folder} (${message})`))
    child.on('exit', (code, signal) => {
      const isStopping = this.tree !== tree
      // A command that succeeds may have left its server running, as `docker compose up -d` does.
      if (code === 0 || isStopping) return
      const reportFailure = (): void => {
        this.ending = signal ? `was ended by ${signal}` : `ended with exit code ${code}`
        onFailure()
      }
      // Its last output may still be on the way.
      Promise.race([tree.closed, sleep(POLL)])
        .then(reportFailure)
        .catch(ignore('reporting the end of the web server'))
    })
  }

  async close(): Promise<void> {
    const { tree } = this
    this.tree = undefined
    tree?.signal('SIGTERM')
    await tree?.end(LONGEST_STOP)
  }
}
