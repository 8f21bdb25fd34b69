/** Lets each name import those after it. Names that share a string, as in `'cdp bidi'`, can't import each other. */
export function inOrder(...layers) {
  const namesBelow = (index) => layers.slice(index + 1).join(' ')
  return Object.fromEntries(layers.flatMap((layer, index) => layer.split(' ').map((name) => [name, namesBelow(index)])))
}

/**
 * For each folder that has subfolders: what each of its parts may import from the others. A part is a subfolder, a
 * named file, or `*` for the folder's other files. docs/architecture.md gives the reasons.
 */
// prettier-ignore
export const LAYERS = {
  'src': { page: 'shared', node: 'shared', viewer: 'shared', shared: '', emitter: '' },
  'src/shared': inOrder('protocol', 'timeline'),

  'src/page': inOrder(
    'entries', 'driver', 'compat', 'api', 'mocha', 'features', 'commands',
    'actionability', 'input', 'assertions', 'app', 'engine', 'dom', 'observers',
  ),
  'src/page/features': inOrder('interactive origins screenshots secrets sessions sockets stores', 'navigation storage', 'network'),
  'src/page/commands': inOrder('actions', 'querying', '*'),
  'src/page/observers': inOrder('sources', '*'),

  'src/node': {
    'entries': 'cli compare setup open run config dev-server system',
    'cli': 'compare setup open run config system',
    'compare': 'run report config system',
    'setup': 'config system',
    'open': 'run spec-server report config bundle browser system',
    'run': 'impact spec-server report config bundle browser system',
    'impact': 'bundle system',
    'spec-server': 'browser system',
    'report': 'system',
    'config': 'system',
    'bundle': 'system',
    'dev-server': 'system',
    'browser': 'system',
    'system': '',
  },
  'src/node/setup': inOrder('angular init migrate', '*'),
  'src/node/run': inOrder('*', 'execute', 'distribute artifacts', 'plan'),
  'src/node/impact': inOrder('choose track', '*'),
  'src/node/spec-server': inOrder('*', 'network server-events progress', 'files.ts', 'mime.ts'),
  'src/node/config': inOrder('project.ts', 'config-process.ts load-request.ts', 'child validate.ts', 'compat', '*'),
  'src/node/browser': inOrder('*', 'cdp bidi', 'types.ts headers.ts'),

  'src/viewer': inOrder('*', 'apps', 'workbench.tsx', 'details timeline snapshot', 'parts', 'model styles'),
}

/** Folders that may import nothing but themselves, packages and these, whatever `LAYERS` allows. */
export const CONFINED = {
  'src/emitter': [],
  'src/shared': [],
  'src/page/mount': ['types'],
  'src/node/spec-server/progress': ['src/shared', 'src/node/system'],
}

/** These run in a browser, which has none of Node's modules. */
export const WITHOUT_NODE = ['src/shared', 'src/page', 'src/viewer']
