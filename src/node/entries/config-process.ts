import { serveConfig } from '../config/child/serve'

serveConfig(async (request) => (await import('../dev-server/index')).startDevServer(request))
