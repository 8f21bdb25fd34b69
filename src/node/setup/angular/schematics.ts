import { posix } from 'node:path'
import { UserError } from '../../../shared/protocol/user-error'
import { e2eSpec, scaffold } from '../scaffold'
import { projectsOf, readJson, setIn, type Tree, type WorkspaceProject } from './workspace'

type Rule = (tree: Tree, context: { logger: { warn(message: string): void } }) => void

interface AddOptions {
  project?: string
  e2e: boolean
  component: boolean
  builder: boolean
  removeProtractor: boolean
}

interface Manifest {
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

const PROTRACTOR_PACKAGES = ['protractor', '@types/jasminewd2', 'jasmine-spec-reporter']

function declares(tree: Tree, name: string): boolean {
  const { dependencies, devDependencies } = readJson<Manifest>(tree, 'package.json')
  return name in { ...dependencies, ...devDependencies }
}

function addFiles(tree: Tree, { root, targets }: WorkspaceProject, { e2e, component }: AddOptions): void {
  const port = targets.serve?.options?.port ?? 4200
  const files = scaffold({
    usesTypeScript: true,
    isModule: false,
    packageName: 'leyland',
    e2e: e2e ? { baseUrl: `http://localhost:${String(port)}` } : undefined,
    component: component
      ? { framework: 'angular', bundler: 'webpack', isZoneless: !declares(tree, 'zone.js') }
      : undefined,
  })
  const hasConfig = ['leyland', 'cypress'].some((stem) =>
    ['ts', 'js', 'mjs', 'cjs'].some((ending) => tree.exists(posix.join(root, `${stem}.config.${ending}`))),
  )
  // A project that has a config has its own specs and support files too.
  if (hasConfig) return
  for (const [name, text] of Object.entries(files)) {
    const path = posix.join(root, name)
    if (!tree.exists(path)) tree.create(path, text)
  }
}

function addTargets(tree: Tree, project: WorkspaceProject, { e2e, component }: AddOptions): void {
  const { name, targets, targetsPath } = project
  const served = (options: object): object => ({
    builder: 'leyland:run',
    options: { devServerTarget: `${name}:serve`, ...options },
    ...(targets.serve?.configurations?.production !== undefined && {
      configurations: { production: { devServerTarget: `${name}:serve:production` } },
    }),
  })
  const added = {
    ...(e2e && { 'leyland-run': served({}), 'leyland-open': served({ watch: true }), e2e: served({}) }),
    ...(component && { ct: { builder: 'leyland:run', options: { testingType: 'component' } } }),
  }
  for (const [target, value] of Object.entries(added)) {
    const isKept = target === 'e2e' ? targets.e2e?.builder === 'leyland:run' : target in targets
    if (!isKept) setIn(tree, 'angular.json', [...targetsPath, target], value)
  }
}

/** The app's tsconfig takes every file under `src`, and a component spec among them would break the app's build. */
function keepSpecsOutOfBuild(tree: Tree, { root, targets }: WorkspaceProject): void {
  const file = String(targets.build?.options?.tsConfig ?? posix.join(root, 'tsconfig.app.json'))
  if (!tree.exists(file)) return
  const { exclude = [] } = readJson<{ exclude?: string[] }>(tree, file)
  if (!exclude.some((pattern) => pattern.endsWith('*.cy.ts')))
    setIn(tree, file, ['exclude'], [...exclude, '**/*.cy.ts'])
}

/** Its specs stay, as they are the team's own work. */
function removeProtractor(tree: Tree, { root, targets, targetsPath }: WorkspaceProject): void {
  const usesIt = targets.e2e?.builder?.endsWith(':protractor')
  const config = String(
    (usesIt && targets.e2e?.options?.protractorConfig) || posix.join(root, 'e2e/protractor.conf.js'),
  )
  if (tree.exists(config)) tree.delete(config)
  if (usesIt) setIn(tree, 'angular.json', [...targetsPath, 'e2e'], undefined)
  for (const list of ['dependencies', 'devDependencies'] as const) {
    for (const name of PROTRACTOR_PACKAGES)
      if (readJson<Manifest>(tree, 'package.json')[list]?.[name]) setIn(tree, 'package.json', [list, name], undefined)
  }
}

/** `ng add leyland`. */
export function ngAdd(options: AddOptions): Rule {
  return (tree, { logger }) => {
    if (!options.e2e && !options.component)
      throw new UserError('Both --e2e and --component are off, so there is nothing to add.')
    for (const project of projectsOf(tree, options.project)) {
      if (options.removeProtractor) removeProtractor(tree, project)
      addFiles(tree, project, options)
      if (options.component) keepSpecsOutOfBuild(tree, project)
      if (options.builder) addTargets(tree, project, options)
    }
    if (options.component && !declares(tree, '@angular-devkit/build-angular'))
      logger.warn('Component testing needs a package: npm install -D @angular-devkit/build-angular')
  }
}

const words = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .split(/[\s._-]+/)
    .filter(Boolean)

/** Beside the component's file, which Angular names with `.component` or without. */
function componentSpec(tree: Tree, folder: string, name: string): [path: string, text: string] {
  const stem = words(name).join('-').toLowerCase()
  const candidates = [folder, posix.join(folder, stem)].flatMap((place) =>
    [`${stem}.component`, stem].map((file) => posix.join(place, file)),
  )
  const found = candidates.find((path) => tree.exists(`${path}.ts`))
  const className = found && /export class (\w+)/.exec(tree.readText(`${found}.ts`))?.[1]
  if (!className) throw new UserError(`There is no component ${stem} in ${folder}. Generate it first, or pass --path.`)
  const text = `import { ${className} } from './${posix.basename(found)}'

describe('${className}', () => {
  it('mounts', () => {
    cy.mount(${className}).its('component').should('be.instanceOf', ${className})
  })
})
`
  return [`${found}.cy.ts`, text]
}

/** `ng generate leyland:spec`. */
export function spec(options: { name: string; project?: string; path?: string; component: boolean }): Rule {
  return (tree) => {
    const [project] = projectsOf(tree, options.project)
    const name = posix.basename(options.name)
    const usual = posix.join(project.root, options.component ? 'src/app' : 'cypress/e2e')
    const folder = posix.join(options.path ?? usual, posix.dirname(options.name))
    const [path, text] = options.component
      ? componentSpec(tree, folder, name)
      : [posix.join(folder, `${words(name).join('-').toLowerCase()}.cy.ts`), e2eSpec(name, '/')]
    if (tree.exists(path)) throw new UserError(`${path} exists already.`)
    tree.create(path, text)
    if (options.component) keepSpecsOutOfBuild(tree, project)
  }
}
