import { asQuery } from './as-query'
import { subjectKinds, typeOf } from './definition'
import type { Definition, PrevSubject, UserFunction } from './definition'
import { UsageError } from './errors'
import { overwritten } from './overwrite'

const isAsync = (fn: UserFunction): boolean => Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction'

/** The commands that `cy` has, by name. */
export class Registry {
  readonly #definitions = new Map<string, Definition>()
  readonly #originals = new Map<string, Definition>()
  readonly #builtInNames = new Set<string>()
  readonly #onDefine: (name: string) => void

  constructor(onDefine: (name: string) => void) {
    this.#onDefine = onDefine
  }

  get(name: string): Definition | undefined {
    return this.#definitions.get(name)
  }

  #define(definition: Definition): void {
    this.#definitions.set(definition.name, definition)
    this.#originals.set(definition.name, definition)
    this.#onDefine(definition.name)
  }

  /** A `replaceable` command is one that some Cypress versions lack, so a project may bring its own. */
  addBuiltIn(definition: Definition, { replaceable = false } = {}): void {
    if (!replaceable) this.#builtInNames.add(definition.name)
    this.#define(definition)
  }

  /** Lets a custom command take a built-in one's name. */
  release(name: string): void {
    this.#builtInNames.delete(name)
  }

  #ensureFree(name: string, method: string): void {
    if (!this.#builtInNames.has(name)) return
    throw new UsageError(
      `\`Cypress.Commands.${method}()\` can't add \`${name}\`: it is an existing Cypress command. ` +
        'Choose another name, or overwrite the command.',
    )
  }

  add(name: string, prevSubject: PrevSubject | undefined, fn: UserFunction): void {
    this.#ensureFree(name, 'add')
    this.#define({
      name,
      kind: 'command',
      type: typeOf(prevSubject),
      subjectKinds: subjectKinds(prevSubject),
      fn,
      isAsync: isAsync(fn),
    })
  }

  addQuery(name: string, fn: UserFunction): void {
    this.#ensureFree(name, 'addQuery')
    this.#define({ name, kind: 'query', type: 'dual', subjectKinds: [], fn })
  }

  overwrite(name: string, fn: UserFunction, as: 'command' | 'query'): void {
    // As in Cypress, a command's second overwrite replaces the first, while a query's wraps it.
    const original = this.#originals.get(name)
    if (!original) throw new UsageError(`Cannot overwrite command for: \`${name}\`. No command has that name.`)
    if ((original.kind === 'query') !== (as === 'query')) {
      const [noun, method] = as === 'query' ? ['command', 'overwrite'] : ['query', 'overwriteQuery']
      throw new UsageError(`Cannot overwrite the \`${name}\` ${noun} this way. Use \`Cypress.Commands.${method}()\`.`)
    }
    const definition = overwritten(original, fn)
    this.#definitions.set(name, definition)
    if (as === 'query') this.#originals.set(name, definition)
  }

  /** Lets a built-in command be overwritten as a query. */
  turnIntoQuery(name: string): void {
    const definition = this.#definitions.get(name)
    if (definition?.kind === 'command') this.#define(asQuery(definition))
  }
}
