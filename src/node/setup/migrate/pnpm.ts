import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { parseDocument, type Document } from 'yaml'
import { UserError } from '../../../shared/protocol/user-error'
import { kindOf } from '../../system/files'
import { readForEditing } from './change'
import { SettingsFile, type Manifest } from './manifest'

/** From this version on, pnpm ignores the `pnpm` field of package.json, and fails on an install script of no verdict. */
const FIRST_WITHOUT_FIELD = 11

/** Leyland's dependencies that have an install script. Each works without it. */
const HAVE_SCRIPTS = ['esbuild', 'msgpackr-extract']

class WorkspaceFile extends SettingsFile {
  constructor(file: string) {
    super(file, kindOf(file) ? readForEditing(file) : undefined)
  }

  #document(): Document {
    const document = parseDocument(this.after)
    const [fault] = document.errors
    if (fault) throw new UserError(`${this.file} is not valid YAML: ${fault.message}`)
    return document
  }

  protected parse(): unknown {
    return this.#document().toJS() ?? {}
  }

  protected edit(path: string[], value: unknown): string {
    const document = this.#document()
    if (document.toJS() === null) document.contents = document.createNode({})
    document.setIn(path, document.createNode(value))
    const text = document.toString({ lineWidth: 0 })
    return this.after.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text
  }
}

/** The one that the project names, or else the one that is installed. With neither, the latest. */
function majorVersion(root: Manifest): number {
  const declared = /^pnpm@(\d+)/.exec(String(root.get('packageManager')))?.[1]
  if (declared) return Number(declared)
  const { stdout } = spawnSync('pnpm --version', { cwd: dirname(root.file), shell: true, encoding: 'utf8' })
  return Number(/^(\d+)\.\d+\./m.exec(stdout ?? '')?.[1] ?? Infinity)
}

/** Overrides `cypress` in the file that the project's pnpm reads, and gives that file. */
export function overrideForPnpm(root: Manifest, spec: string): SettingsFile {
  const workspace = new WorkspaceFile(join(dirname(root.file), 'pnpm-workspace.yaml'))
  const ignoresField = majorVersion(root) >= FIRST_WITHOUT_FIELD
  // pnpm 10 reads both files, and takes all its overrides from one.
  if (!ignoresField && workspace.get('overrides') === undefined) {
    root.set(['pnpm', 'overrides', 'cypress'], root.dependsOn('cypress') ? '$cypress' : spec)
    root.addToList(['pnpm', 'peerDependencyRules', 'allowAny'], 'cypress')
    return root
  }
  workspace.set(['overrides', 'cypress'], spec)
  workspace.addToList(['peerDependencyRules', 'allowAny'], 'cypress')
  for (const name of ignoresField ? HAVE_SCRIPTS : [])
    if (typeof workspace.get('allowBuilds', name) !== 'boolean') workspace.set(['allowBuilds', name], false)
  return workspace
}
