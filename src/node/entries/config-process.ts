import { acceptAnyCertificate } from '../config/child/certificates'
import { serveConfig } from '../config/child/serve'

acceptAnyCertificate()
serveConfig(async (request) => (await import('../dev-server/index')).startDevServer(request))
