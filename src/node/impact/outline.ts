import { posix } from 'node:path'
import { parse, type ParserPlugin } from '@babel/parser'
import type * as Syntax from '@babel/types'
import { ignore } from '../system/log'
import { digestOf, plainText } from './digest'

/**
 * A module's top level, or a function's body, less the bodies of the functions inside it. So adding, removing or moving
 * a function, or changing its signature, changes the unit around it.
 */
export interface Unit {
  /** '' for the top level, and '.2.0' for the first function in its third. */
  place: string
  digest: string
  /** What callers may call it. */
  names: string[]
  line: number
  start: number
  end: number
  parent?: Unit
  children: Unit[]
  calls: Call[]
}

export interface Call {
  name: string
  /** Where the callee is written. */
  start: number
  end: number
}

/** Each unit by its place, an outer one before those inside it. */
export type Outline = Map<string, Unit>

export const SCRIPT_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/
export const STYLESHEET = /\.(css|less|s[ac]ss|styl)$/
const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/
const CALL = /^((Optional)?Call|New)Expression$/
/** Bundlers resolve these wherever they stand, whether or not they run. */
const BUILD_TIME_CALL = /^(import|require|require\.\w+|import\.meta\.\w+|(Shared)?Worker)$/

const isNode = (value: unknown): value is Syntax.Node => typeof (value as Syntax.Node | null)?.type === 'string'

/** Blanks all but the scripts of a single-file component, so that offsets stay. */
function scriptsOnly(text: string): string {
  const parts = text.split(/(<script\b(?:"[^"]*"|[^>"])*>)([\s\S]*?)(?=<\/script>)/)
  return parts.map((part, index) => (index % 3 === 2 ? part : part.replace(/[^\n]/g, ' '))).join('')
}

function parseProgram(text: string, path: string): Syntax.Program | undefined {
  const isComponent = /\.(vue|svelte)$/.test(path)
  const isTypeScript = isComponent || /\.[cm]?tsx?$/.test(path)
  const hasJsx = !isComponent && !/\.[cm]?ts$/.test(path)
  const plugins: ParserPlugin[] = ['decorators-legacy']
  if (isTypeScript) plugins.push('typescript')
  if (hasJsx) plugins.push('jsx')
  try {
    const options = { sourceType: 'unambiguous', attachComment: false, plugins } as const
    return parse(isComponent ? scriptsOnly(text) : text, options).program
  } catch (error) {
    return ignore(`parsing ${path}, which then counts as a whole`)(error)
  }
}

function nameIn(node: Syntax.Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name
  if (node?.type === 'StringLiteral') return node.value
  if (node?.type === 'PrivateName') return node.id.name
  return node && 'property' in node ? nameIn(node.property) : undefined
}

/** What a default export and its imports have in common. */
function defaultName(path: string): string {
  return `default of ${posix.basename(path.replace(SCRIPT_FILE, '').replace(/\/index$/, ''))}`
}

/** A minifier writes the value of such a function in place of its calls, and leaves no trace of that. */
function isTrivial(body: Syntax.Node): boolean {
  if (body.type === 'BlockStatement')
    return body.body.length === 0 || (body.body.length === 1 && isTrivial(body.body[0]))
  if (body.type === 'ReturnStatement') return !body.argument || isTrivial(body.argument)
  return /^(Identifier|(String|Numeric|Boolean|Null)Literal)$/.test(body.type)
}

class OutlineReader {
  readonly units: Outline = new Map()
  /** The other names of what is imported or exported under a new one. */
  private readonly aliases = new Map<string, string>()
  private readonly buildTimeCalls: string[] = []

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {
    const top = this.add({ place: '', names: [], line: 1, start: 0, end: text.length })
    const program = SCRIPT_FILE.test(path) ? parseProgram(text, path) : undefined
    if (program) this.visit(program, top, [])
    for (const unit of this.units.values()) this.complete(unit)
  }

  private add(facts: Omit<Unit, 'digest' | 'children' | 'calls'>): Unit {
    const unit = { ...facts, digest: '', children: [], calls: [] }
    facts.parent?.children.push(unit)
    this.units.set(unit.place, unit)
    return unit
  }

  private complete(unit: Unit): void {
    const pieces = unit.parent ? [] : [...this.buildTimeCalls]
    let from = unit.start
    for (const { start, end } of unit.children) {
      pieces.push(this.text.slice(from, start))
      from = end
    }
    pieces.push(this.text.slice(from, unit.end))
    unit.digest = digestOf(JSON.stringify(pieces.map(plainText)))
    const aliasOf = (name: string): string[] => (this.aliases.has(name) ? [this.aliases.get(name)!] : [])
    unit.names.push(...unit.names.flatMap(aliasOf))
    unit.calls.push(...unit.calls.flatMap((call) => aliasOf(call.name).map((name) => ({ ...call, name }))))
  }

  private noteAliases(node: Syntax.Node): void {
    const { aliases } = this
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const imported = specifier.type === 'ImportSpecifier' ? nameIn(specifier.imported)! : 'default'
        aliases.set(specifier.local.name, imported === 'default' ? defaultName(node.source.value) : imported)
      }
    }
    if (node.type === 'ExportSpecifier') aliases.set(node.local.name, nameIn(node.exported)!)
    if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier')
      aliases.set(node.declaration.name, defaultName(this.path))
  }

  private noteCall(node: Syntax.CallExpression, unit: Unit): void {
    const [start, end] = [node.callee.start!, node.callee.end!]
    const name = nameIn(node.callee)
    if (name) unit.calls.push({ name, start, end })
    if (BUILD_TIME_CALL.test(this.text.slice(start, Math.min(end, start + 40))))
      this.buildTimeCalls.push(this.text.slice(node.start!, node.end!))
  }

  /** The names that a node gives to the function that it is, or that it holds directly. */
  private namesGivenBy(node: Syntax.Node, given: string[]): string[] {
    if (node.type === 'ExportDefaultDeclaration') return [defaultName(this.path)]
    const target = 'key' in node ? node.key : 'id' in node ? node.id : 'left' in node ? node.left : undefined
    const name = nameIn(target as Syntax.Node | undefined)
    const keepsGiven =
      FUNCTION.test(node.type) || /^(Class(Body|Declaration|Expression)|TS\w+Expression)$/.test(node.type)
    const isMethod = 'key' in node && name !== 'constructor'
    return [...(name && name !== 'constructor' ? [name] : []), ...(keepsGiven && !isMethod ? given : [])]
  }

  private visit(node: Syntax.Node, unit: Unit, given: string[]): void {
    this.noteAliases(node)
    if (CALL.test(node.type)) this.noteCall(node as Syntax.CallExpression, unit)
    const names = this.namesGivenBy(node, given)
    const body = FUNCTION.test(node.type) ? (node as Syntax.Function).body : undefined
    const inner = Object.values(node).flat().filter(isNode)
    for (const child of inner.sort((a, b) => a.start! - b.start!)) {
      if (child !== body || isTrivial(child)) {
        this.visit(child, unit, body ? [] : names)
        continue
      }
      const place = `${unit.place}.${unit.children.length}`
      const facts = { place, names, line: node.loc!.start.line, start: child.start!, end: child.end!, parent: unit }
      this.visit(child, this.add(facts), [])
    }
  }
}

/** A file that can't be parsed is one unit. */
export function outlineOf(text: string, path: string): Outline {
  return new OutlineReader(text, path).units
}

export function unitAt(outline: Outline, offset: number): Unit {
  let unit = outline.get('')!
  for (let inner; (inner = unit.children.find(({ start, end }) => start <= offset && offset < end));) unit = inner
  return unit
}
