import { posix } from 'node:path'
import { SCRIPT_FILE, STYLESHEET } from '../outline'
import type { Workspace } from '../workspace'
import { ImportResolver } from './import-resolver'
import { Manifests } from './manifests'

export interface Edge {
  path: string
  /** `lazy` is an `import()`. `mention` is a file's name in another's text, as in `url(logo.png)`. */
  kind: 'static' | 'lazy' | 'mention'
}

const TYPE_IMPORT = /\b(?:import|export)\s+type\s[^'"=]*?\bfrom\s*['"][^'"]*['"]/g
const IMPORT =
  /(?<![\w$'"-]|(?<!Cypress)\.)(from|import\s*\(|import|require\s*\()\s*(?:\/\*.*?\*\/\s*)?(['"`])([^'"`\n]+)\2/g
const COMPUTED_IMPORT =
  /\bimport\.meta\.glob|\brequire\.context\b|\b(?:import|require)\((?:\s*[\w$]|\s*(['"])[^'"]*\1\s*\+)/
/** These name files without using them. */
const PROSE = /(^|\/)(\.[\w.-]*ignore|\.gitattributes|[\w.-]*lock[\w.]*)$|\.(md|txt|map)$/

/** Which files of a workspace import which, read from their text. */
export class ImportGraph {
  readonly manifests: Manifests
  /** Scripts with an import that can't be followed. */
  readonly opaque = new Set<string>()
  private readonly imports = new Map<string, Edge[]>()
  private readonly importers = new Map<string, Edge[]>()
  private readonly mentions = new Map<string, Edge[]>()

  /** `deleted` files may still be imported. `fixturesPath` is a folder that code may read as a whole. */
  constructor(
    private readonly workspace: Workspace,
    deleted: string[],
    private readonly fixturesPath: string | undefined,
  ) {
    this.manifests = new Manifests(workspace)
    const paths = [...new Set([...workspace.files, ...deleted])]
    const resolver = new ImportResolver(workspace, this.manifests, paths)
    for (const path of paths) if (SCRIPT_FILE.test(path) || /\.(astro|mdx)$/.test(path)) this.read(path, resolver)
  }

  private read(importer: string, resolver: ImportResolver): void {
    const whole = this.workspace.textOf(importer) ?? ''
    // Vue compiles the types of props into code.
    const text = importer.endsWith('.vue') ? whole : whole.replace(TYPE_IMPORT, '')
    const edges: Edge[] = []
    if (COMPUTED_IMPORT.test(text)) this.opaque.add(importer)
    for (const [, keyword, , request] of text.matchAll(IMPORT)) {
      const found = resolver.resolve(request, importer)
      if (!found) this.opaque.add(importer)
      const kind = /^import\s*\(/.test(keyword) ? 'lazy' : 'static'
      for (const path of found ?? []) {
        edges.push({ path, kind })
        if (!this.importers.has(path)) this.importers.set(path, [])
        this.importers.get(path)!.push({ path: importer, kind })
      }
    }
    this.imports.set(importer, edges)
  }

  /** These files, and all that they import, however indirectly. */
  reachedFrom(paths: Iterable<string>): Set<string> {
    const reached = new Set(paths)
    for (const path of reached) for (const edge of this.imports.get(path) ?? []) reached.add(edge.path)
    return reached
  }

  private mentionersOf(path: string): Edge[] {
    const name = posix.basename(path)
    const stem = name.replace(/^_|\.\w+$/g, '')
    const folder = this.fixturesPath && path.startsWith(`${this.fixturesPath}/`) && posix.basename(this.fixturesPath)
    const folderForms = folder ? [`${folder}/`, `${folder}'`, `${folder}"`, `${folder}\``] : []
    const mentions = (other: string): boolean => {
      const text = other === path || PROSE.test(other) ? undefined : this.workspace.textOf(other)
      // A stylesheet imports another without its extension.
      const forms = [STYLESHEET.test(path) && STYLESHEET.test(other) ? stem : name, ...folderForms]
      return text !== undefined && forms.some((form) => text.includes(form))
    }
    return [...this.workspace.files].filter(mentions).map((other) => ({ path: other, kind: 'mention' }))
  }

  /** The files that import this one or, if it is no script, name it. */
  usersOf(path: string): Edge[] {
    if (!SCRIPT_FILE.test(path) && !this.mentions.has(path)) this.mentions.set(path, this.mentionersOf(path))
    return [...(this.importers.get(path) ?? []), ...(this.mentions.get(path) ?? [])]
  }
}
