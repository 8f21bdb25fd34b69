import { readFile } from 'node:fs/promises'
import { dirname, extname, relative } from 'node:path'
import { transform, type OnLoadResult, type TransformFailure, type TsconfigRaw } from 'esbuild'
import { displayPath, SAVE_AS_UTF8, toPosix } from '../system/files'
import { ignore } from '../system/log'
import { decodeScript, SCRIPT_LOADERS } from '../system/script-text'
import { decodeText, parseJson } from '../system/text'
import { refuseUnreadableTsconfig } from '../system/tsconfig'
import { messageOf } from '../system/values'
import { behaveLikeBabel } from './commonjs-interop'

export const BROWSER_TARGET = 'chrome110'

/** A module that fails when used. A template path pulls in whole folders, and most of those files are never used. */
function throwingModule(message: string): OnLoadResult {
  return { contents: `throw new Error(${JSON.stringify(message)})`, loader: 'js' }
}

/** Compiles the project's own files one by one, as Cypress's loaders do. Dependencies are bundled as they are. */
export class ProjectFiles {
  private readonly compiled = new Map<string, { bytes: Buffer; result: Promise<OnLoadResult> }>()
  private readonly tsconfigCache = new Map<string, unknown>()
  private readonly checkedFolders = new Set<string>()

  constructor(private readonly projectRoot: string) {}

  async load(file: string): Promise<OnLoadResult> {
    const bytes = await readFile(file)
    const known = this.compiled.get(file)
    if (known?.bytes.equals(bytes)) return known.result
    const result = this.compile(file, bytes)
    this.compiled.set(file, { bytes, result })
    return result
  }

  private async compile(file: string, bytes: Buffer): Promise<OnLoadResult> {
    const name = displayPath(this.projectRoot, file)
    if (extname(file) === '.json') return jsonModule(name, bytes)
    if (!SCRIPT_LOADERS[extname(file)]) {
      return throwingModule(
        `${name} can't be imported: only JavaScript, TypeScript and JSON can. Read it with cy.fixture() or cy.readFile(), or register a \`file:preprocessor\`.`,
      )
    }
    try {
      return await this.compileScript(file, await decodeScript(bytes, name))
    } catch (error) {
      return { errors: (error as Partial<TransformFailure>).errors ?? [{ text: messageOf(error) }] }
    }
  }

  private async compileScript(file: string, source: string): Promise<OnLoadResult> {
    const loader = SCRIPT_LOADERS[extname(file)]
    const isTypeScript = loader.startsWith('ts')
    const compilerOptions = isTypeScript ? this.compilerOptionsFor(file) : {}
    const isStrict = !isTypeScript || /^\s*(import|export)\b/m.test(source)
    const path = toPosix(relative(this.projectRoot, file))
    const { code, map } = await transform(source, {
      loader,
      sourcefile: file,
      format: 'cjs',
      target: BROWSER_TARGET,
      charset: 'utf8',
      sourcemap: 'external',
      sourcesContent: false,
      tsconfigRaw: { compilerOptions },
      banner: isStrict ? '"use strict";' : undefined,
      define: {
        __filename: JSON.stringify(path),
        __dirname: JSON.stringify(toPosix(dirname(path))),
        ...(!isTypeScript && { this: 'undefined' }),
      },
    })
    const mapComment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`
    return { contents: `${behaveLikeBabel(code, source, isTypeScript)}\n${mapComment}`, loader: 'js' }
  }

  private compilerOptionsFor(file: string): TsconfigRaw['compilerOptions'] {
    if (!this.checkedFolders.has(dirname(file))) refuseUnreadableTsconfig(file)
    this.checkedFolders.add(dirname(file))
    const { getTsconfig } = require('get-tsconfig') as typeof import('get-tsconfig')
    let declared: TsconfigRaw['compilerOptions']
    try {
      declared = getTsconfig(dirname(file), 'tsconfig.json', this.tsconfigCache)?.config
        .compilerOptions as typeof declared
    } catch (error) {
      // Most often `extends` names a file that only a build generates. The default options will do.
      ignore(`reading the tsconfig.json for ${file}`)(error)
    }
    const target = /^es(202[2-9]|next)/i.test(declared?.target ?? '') ? 'ES2022' : 'ES2020'
    // Cypress compiles to CommonJS, which drops imports that only name types.
    return { experimentalDecorators: !declared, ...declared, target, verbatimModuleSyntax: false }
  }
}

function jsonModule(name: string, bytes: Buffer): OnLoadResult {
  try {
    const text = decodeText(bytes, name, SAVE_AS_UTF8)
    parseJson(text, name)
    return { contents: `module.exports = JSON.parse(${JSON.stringify(text)})`, loader: 'js' }
  } catch (error) {
    return throwingModule(messageOf(error))
  }
}
