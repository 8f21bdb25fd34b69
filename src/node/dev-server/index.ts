import type { DevServer, StartDevServer } from '../../shared/protocol/dev-server'
import { UserError } from '../../shared/protocol/user-error'
import { didYouMean } from '../system/suggest'
import { isDictionary } from '../system/values'
import { startCustomServer, type CustomServer } from './custom'
import type { BundlerRequest, DevServerOption } from './request'

const FRAMEWORKS = ['react', 'vue', 'svelte', 'next', 'angular', 'create-react-app']
const WEBPACK_ONLY: Record<string, string> = { next: 'Next.js', 'create-react-app': 'Create React App' }
const THIRD_PARTY = /^(@[^/]+\/)?cypress-ct-./

function ensureOption(option: unknown): asserts option is DevServerOption {
  if (!isDictionary(option) || !['vite', 'webpack'].includes(option.bundler as string)) {
    throw new UserError(
      "Component tests need `component.devServer` in the config file: a function, or an object such as `{ framework: 'react', bundler: 'vite' }`. The bundler is 'vite' or 'webpack'.",
    )
  }
  const { framework = 'react', bundler } = option as { framework?: string; bundler: string }
  if (!FRAMEWORKS.includes(framework) && !THIRD_PARTY.test(framework)) {
    const remedy =
      didYouMean(String(framework), FRAMEWORKS) || ` Use ${FRAMEWORKS.join(', ')} or a cypress-ct-* package.`
    throw new UserError(`\`component.devServer.framework\` is \`${framework}\`, which is not supported.${remedy}`)
  }
  if (framework in WEBPACK_ONLY && bundler !== 'webpack') {
    throw new UserError(
      `${WEBPACK_ONLY[framework]} components are built with webpack. Set \`component.devServer.bundler\` to 'webpack'.`,
    )
  }
}

async function startBundler(request: BundlerRequest): Promise<DevServer> {
  if (request.option.bundler === 'vite') return (await import('./vite')).startVite(request)
  return (await import('./webpack')).startWebpack(request)
}

export const startDevServer: StartDevServer = ({ option, customConfig, ...request }) => {
  if (typeof option === 'function') return startCustomServer(option as CustomServer, customConfig, request)
  ensureOption(option)
  return startBundler({ ...request, option })
}
