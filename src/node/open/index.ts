import { resolve } from 'node:path'
import launchEditor from 'launch-editor'
import { openViewerTab, tabOptionsFor, ViewerLink } from '../spec-server/index'
import type { TestingType } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import type { OpenApi } from '../../shared/protocol/viewer'
import type { Screen } from '../report/screen'
import { kindOf } from '../system/files'
import { BrowserSession } from '../run/execute/browser-session'
import { readRunOptions, type RunOptions } from '../run/plan/options'
import { superviseCommand } from '../run/execute/supervise'
import { ignore } from '../system/log'
import { OpenProject } from './project'
import { OpenSpec } from './spec'
import { FileWatcher } from './watcher'

/** What is to be shown next. */
interface Wish {
  spec?: string
  only?: string[]
  /** Load the config afresh, for this testing type. */
  load?: TestingType
  isQuit?: boolean
}

class OpenSession {
  private open!: OpenProject
  private current?: OpenSpec
  private session = new BrowserSession()
  private shown: Wish = {}
  private wish?: Wish
  private leave = (): void => {}
  private readonly configWatcher = new FileWatcher(() =>
    this.ask({ ...this.shown, load: this.open.settings.testingType }),
  )
  private readonly viewer = new ViewerLink('open', {
    run: (spec, only) => this.ask({ spec, only }),
    switchTo: (load) => this.ask({ load }),
    findSpecs: () => this.open.findSpecs().then(() => this.announceProject()),
    openInEditor: async (place) => this.openInEditor(place),
  } satisfies OpenApi)

  constructor(
    private readonly options: RunOptions,
    private readonly screen: Screen,
  ) {
    this.viewer.onGone = (cause) => this.ask(/crashed/.test(cause) ? {} : { isQuit: true })
    this.viewer.onReload = this.rerun
  }

  private readonly rerun = (): void => this.ask(this.shown)

  private ask(wish: Wish): void {
    if (!this.wish?.isQuit) this.wish = { load: this.wish?.load, ...wish }
    this.leave()
  }

  private announceProject(): void {
    const { projectName: name, testingType } = this.open.settings
    this.viewer.send({ type: 'project', name, testingType, specs: this.open.specs.map(({ relative }) => relative) })
  }

  private openInEditor({ file, line, column }: Parameters<OpenApi['openInEditor']>[0]): void {
    const path = resolve(this.open.settings.projectRoot, file)
    const complain = (message: string): void => this.viewer.send({ type: 'notice', message })
    if (kindOf(path) !== 'file') return complain(`${path} does not exist.`)
    const failed = (): void =>
      complain(`No editor could open ${path}. Set the variable LAUNCH_EDITOR or EDITOR to yours.`)
    launchEditor(`${path}:${Number(line)}:${Number(column)}`, failed)
  }

  /** A config that doesn't load leaves the last one in use. Gives its message. */
  private async load(testingType: TestingType | undefined): Promise<string | undefined> {
    const request = { ...readRunOptions({ ...this.options, testingType }, this.screen.warn), headed: true }
    const session = new BrowserSession()
    let loaded: OpenProject
    try {
      loaded = await OpenProject.load(request, session, this.screen, this.rerun)
    } catch (error) {
      if (!this.open || !(error instanceof UserError)) throw error
      return error.message
    }
    await this.closeProject()
    this.open = loaded
    this.session = session
    this.current = undefined
    this.configWatcher.add([loaded.settings.configFile])
    if (loaded.project.versionNotice) this.screen.print(loaded.project.versionNotice)
    await Promise.all([loaded.environment.host.start(), loaded.webServer.start(loaded.settings)])
    await loaded.emit('before:run', { config: loaded.settings, cypressVersion: loaded.settings.version })
    return undefined
  }

  private async select(name: string | undefined): Promise<OpenSpec | undefined> {
    if (this.current && this.current.spec.relative === name) return this.current
    await this.current?.close()
    const spec = this.open.specs.find(({ relative }) => relative === name)
    return (this.current = spec && new OpenSpec(this.open, spec, this.rerun))
  }

  private async show({ spec, only, load }: Wish, left: Promise<void>): Promise<void> {
    const { viewer } = this
    const notice = load && (await this.load(load))
    const selected = await this.select(spec)
    this.shown = { spec, only }
    viewer.startAfresh()
    this.announceProject()
    if (notice) viewer.send({ type: 'notice', message: notice })
    if (selected) {
      viewer.send({ type: 'spec:start', spec: spec!, only })
      const error = await selected.run(viewer, only, left)
      if (!error) return
      viewer.send({ type: 'spec:end', error })
    }
    const tab = await openViewerTab(
      await this.open.environment.liveBrowser(),
      tabOptionsFor(this.open.settings),
      viewer,
    )
    await left
    await tab.release()
  }

  async run(): Promise<void> {
    await this.load(this.options.testingType as TestingType | undefined)
    this.screen.print(`Leyland is open for ${this.open.settings.projectName}. Close its window to end.`)
    for (let wish: Wish = {}; !wish.isQuit; wish = this.wish!) {
      this.wish = undefined
      const left = new Promise<void>((resolve) => (this.leave = resolve))
      // A window that is closed in the middle of a step breaks that step.
      await this.show(wish, left).catch((error: unknown) => {
        if (!this.wish?.isQuit) throw error
        ignore('quitting')(error)
      })
    }
  }

  private async closeProject(): Promise<void> {
    await Promise.all([this.current?.close(), this.open?.close(), this.session.close()])
  }

  async close(): Promise<void> {
    await Promise.all([
      this.configWatcher.close().catch(ignore("closing the config's watcher")),
      this.closeProject().catch(ignore('closing the project')),
    ])
  }
}

/** `leyland open`. Resolves to the exit code once the person has closed the window. */
export function openInThisProcess(options: RunOptions): Promise<number> {
  return superviseCommand(({ screen, resources }) => {
    const session = new OpenSession(options, screen)
    resources.push(session)
    return session.run()
  })
}
