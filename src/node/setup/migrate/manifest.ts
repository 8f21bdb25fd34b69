import { isDeepStrictEqual } from 'node:util'
import { UserError } from '../../../shared/protocol/user-error'
import { parseJson } from '../../system/text'
import { isDictionary } from '../../system/values'
import { setInJson } from '../source-text'
import { readForEditing, type Change } from './change'

/** A file of settings that is being edited. Null counts as absent, as it does for the package managers. */
export abstract class SettingsFile implements Change {
  after: string

  constructor(
    readonly file: string,
    readonly before: string | undefined,
  ) {
    this.after = before ?? ''
  }

  protected abstract parse(): unknown
  /** The text with that value in place. The value's parent is an object already. */
  protected abstract edit(path: string[], value: unknown): string

  protected misshapen(path: string[], wanted: string, found: unknown): UserError {
    const name = path.length > 0 ? `\`${path.join('.')}\` in ${this.file}` : this.file
    return new UserError(`${name} must be ${wanted}, but it is ${JSON.stringify(found)}. Correct it, and try again.`)
  }

  get(...path: string[]): unknown {
    let value = this.parse()
    for (const [depth, key] of path.entries()) {
      if (!isDictionary(value)) throw this.misshapen(path.slice(0, depth), 'an object', value)
      value = value[key]
      if (value === undefined || value === null) return undefined
    }
    return value
  }

  set(path: string[], value: unknown): void {
    if (isDeepStrictEqual(this.get(...path), value)) return
    const parent = path.slice(0, -1)
    if (this.get(...parent) === undefined) return this.set(parent, { [path[parent.length]]: value })
    this.after = this.edit(path, value)
    if (!isDeepStrictEqual(this.get(...path), value))
      throw new UserError(`${this.file} has a key of \`${path.join('.')}\` twice. Keep one, and try again.`)
  }

  addToList(path: string[], item: string): void {
    const list = this.get(...path) ?? []
    if (!Array.isArray(list)) throw this.misshapen(path, 'a list', list)
    if (!list.includes(item)) this.set(path, [...(list as unknown[]), item])
  }
}

const LISTS = ['devDependencies', 'dependencies', 'optionalDependencies']

/** A package.json. */
export class Manifest extends SettingsFile {
  constructor(file: string) {
    super(file, readForEditing(file))
  }

  protected parse(): unknown {
    return parseJson(this.after, this.file)
  }

  protected edit(path: string[], value: unknown): string {
    return setInJson(this.after, path, value)
  }

  #listsOf(name: string): string[] {
    return LISTS.filter((list) => this.get(list, name) !== undefined)
  }

  dependsOn(name: string): boolean {
    return this.#listsOf(name).length > 0
  }

  specOf(name: string): string | undefined {
    const path = [this.#listsOf(name)[0] ?? LISTS[0], name]
    const spec = this.get(...path)
    if (spec === undefined || typeof spec === 'string') return spec
    throw this.misshapen(path, 'a string', spec)
  }

  /** In every list that names the package, since the managers differ on which one counts. */
  setSpec(name: string, spec: string): void {
    for (const list of this.dependsOn(name) ? this.#listsOf(name) : [LISTS[0]]) this.set([list, name], spec)
  }
}
