import { resolve } from 'node:path'
import { BuildError, type Script, type SpecBuilder } from '../bundle/index'
import { pickAssets, type ViewerLink } from '../spec-server/index'
import type { SpecEvent, TestError } from '../../shared/protocol/results'
import type { SpecFile } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import type { Asset } from '../../shared/timeline/trace'
import { createBuilder } from '../run/execute/builder'
import { SpecRecorder } from '../run/execute/spec-recorder'
import type { OpenProject } from './project'
import { FileWatcher } from './watcher'
import { repeatsBeforeSpec } from '../system/cypress-manifest'

/** The spec that the viewer is showing: its build, and the watch on its files. */
export class OpenSpec {
  private builder?: SpecBuilder
  private readonly saved = new Set<string>()
  private readonly watcher: FileWatcher

  constructor(
    private readonly open: OpenProject,
    readonly spec: SpecFile,
    onSaved: () => void,
  ) {
    this.watcher = new FileWatcher((files) => {
      for (const file of files) this.saved.add(file)
      onSaved()
    })
  }

  private async build(): Promise<{ builder: SpecBuilder; scripts: Script[] }> {
    const { project, settings, environment } = this.open
    const { absolute } = this.spec
    const watch = (files: string[]): unknown => settings.watchForFileChanges && this.watcher.add(files)
    const saved = [...this.saved]
    this.saved.clear()
    await this.builder?.refresh(saved)
    const builder = (this.builder ??= await createBuilder(project, settings, [this.spec]))
    try {
      const scripts = await builder.scriptsFor(absolute)
      watch(await builder.inputsOf(absolute, scripts))
      await environment.host.checkBaseUrl()
      return { builder, scripts }
    } catch (error) {
      const blamed = error instanceof BuildError ? error.details.codeFrame?.file : undefined
      watch([
        absolute,
        ...(blamed ? [resolve(settings.projectRoot, blamed)] : []),
        ...(await builder.inputsOf(absolute, [])),
      ])
      throw error
    }
  }

  /** Runs it, and leaves its page live until `left` settles. Gives the error if there was no page to show. */
  async run(viewer: ViewerLink, only: string[] | undefined, left: Promise<unknown>): Promise<TestError | undefined> {
    const { open, spec } = this
    let built: Awaited<ReturnType<OpenSpec['build']>>
    try {
      await open.emit('before:spec', spec)
      built = await this.build()
    } catch (error) {
      if (error instanceof BuildError) return error.details
      if (error instanceof UserError) return { name: 'Error', message: error.message, stack: '' }
      throw error
    }
    const { builder, scripts } = built
    const assets = new Map<string, Asset>()
    const sentAssets = new Set<string>()
    let isShown = true
    const hide = (): void => void (isShown = false)
    left.then(hide, hide)
    const forward = (event: SpecEvent): void => {
      if (!isShown || event.type === 'secret') return
      const fresh =
        event.type === 'trace' ? event.chunk.resources.filter((url) => !sentAssets.has(url) && assets.has(url)) : []
      if (fresh.length > 0) viewer.send({ type: 'assets', assets: pickAssets(assets, fresh) })
      for (const url of fresh) sentAssets.add(url)
      viewer.send(event)
    }
    const recorder = new SpecRecorder((error) => builder.locate(error, scripts), forward)
    const onEnd = async (cause: TestError | undefined): Promise<void> => {
      const { error } = await recorder.finish(cause)
      if (isShown) viewer.send({ type: 'spec:end', error })
    }
    await open.environment.host.runSpec({
      spec,
      assets,
      workerIndex: 0,
      selection: only ? { titles: [only] } : undefined,
      onEvent: recorder.onEvent,
      onStartOver: async () => repeatsBeforeSpec(open.settings.version) && open.emit('before:spec', spec),
      browser: await open.environment.liveBrowser(),
      scripts: scripts.map(({ url, bundle }) => ({ url, code: bundle.code })),
      bundleDependency: (request, stack) => builder.dependency(request, stack, scripts),
      viewer: { link: viewer, onEnd, left },
    })
    await open.emit('after:spec', spec)
    return undefined
  }

  close(): Promise<void> {
    return this.watcher.close()
  }
}
