import { createRequire } from 'node:module'
import { relative, resolve } from 'node:path'
import { toPosix } from '../system/files'
import { ignore } from '../system/log'

/** What `require.resolve` is compiled to. */
export const RESOLVE_PLACEHOLDER = '__leylandResolve'

export const RESOLVE_FALLBACK = `function ${RESOLVE_PLACEHOLDER}(name) { throw new Error("Cannot find module '" + name + "'. In a spec, require.resolve() takes a fixed string that names an installed file.") }`

// esbuild heads each module with a comment that holds its path.
const MODULE_OR_CALL = new RegExp(String.raw`^  // (.+)$|${RESOLVE_PLACEHOLDER}\(("[^"\n]+")\)`, 'gm')

/** As with webpack, `require.resolve('name')` becomes the file's path from the project root. */
function inlineResolvedPaths(code: string, projectRoot: string): string {
  if (!code.includes(`${RESOLVE_PLACEHOLDER}("`)) return code
  let importer = 'index.js'
  return code.replace(MODULE_OR_CALL, (match, heading?: string, request?: string) => {
    importer = heading ?? importer
    if (!request) return match
    try {
      const file = createRequire(resolve(projectRoot, importer)).resolve(JSON.parse(request) as string)
      return JSON.stringify(`./${toPosix(relative(projectRoot, file))}`)
    } catch (error) {
      ignore(`resolving ${request} for require.resolve()`)(error)
      return match
    }
  })
}

/** esbuild looks a template path up exactly as written, where webpack also tries extensions. */
function letTemplatePathsOmitExtensions(code: string, extensions: string[]): string {
  const endings = JSON.stringify(['', ...extensions, ...extensions.map((extension) => `/index${extension}`)])
  return code.replace(
    /(var __glob = \(map\) => \((\w+)\) => \{\s+var fn = )map\[\w+\]/,
    `$1${endings}.map((ending) => map[$2 + ending]).find(Boolean)`,
  )
}

/** Finishes the parts of `require` that webpack has and esbuild lacks. No line moves. */
export function completeRequire(code: string, projectRoot: string, extensions: string[]): string {
  return letTemplatePathsOmitExtensions(inlineResolvedPaths(code, projectRoot), extensions)
}
