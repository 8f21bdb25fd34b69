/** Without `esModuleInterop`, TypeScript lets `import * as moment` be called. */
const CALLABLE_NAMESPACE = `typeof mod === "function" && (mod.default ?? mod) === mod ? new Proxy(mod, { get: (mod, key) => key === "default" ? mod : mod[key] })`

/**
 * Suites rely on how Babel turns modules into CommonJS: `cy.stub(namespace, 'name')` reaches every importer, and a
 * file may mix `export` with `exports.name`. These edits give esbuild's helpers the same behaviour. Each stays
 * within a line that has no source mapping.
 */
const HELPER_EDITS: [string, string][] = [
  ['var __toESM = (mod, isNodeMode, target) => (', `$&mod && mod.__esModule) ? mod : ${CALLABLE_NAMESPACE} : (`],
  ['__copyProps(__defProp({}, "__esModule"', '__copyProps(__defProp(module.exports, "__esModule"'],
  ['{ get: () => from[key], enumerable:', '{ get: () => from[key], configurable: true, enumerable:'],
]

/** Sinon replaces plain properties only, so once a module has run its functions stop being getters. */
const MAKE_FUNCTIONS_STUBBABLE = `for (const name of Object.keys(exports)) try { const value = exports[name]; if (typeof value === "function") Object.defineProperty(exports, name, { value, writable: true }) } catch {}`

/** `require()` of a module with nothing but a default export gives that export. */
const UNWRAP_LONE_DEFAULT = `if (Object.keys(exports).join() === "default" && Object.isExtensible(exports.default) && !("default" in exports.default)) module.exports = Object.defineProperty(exports.default, "default", { value: exports.default, configurable: true, writable: true })`

export function behaveLikeBabel(code: string, source: string, isTypeScript: boolean): string {
  const edited = HELPER_EDITS.reduce((text, [from, to]) => text.replace(from, to), code)
  if (!code.includes('module.exports = __toCommonJS(')) return edited
  const hasLiveBindings = /\bexport\s+(let|var)\b/.test(source)
  return [edited, !hasLiveBindings && MAKE_FUNCTIONS_STUBBABLE, !isTypeScript && UNWRAP_LONE_DEFAULT]
    .filter(Boolean)
    .join('\n')
}
