import { once } from 'node:events'
import { createServer } from 'node:http'

/**
 * Serves `pages` on loopback until the test ends. A page is HTML, or a function that is given the request and the
 * response. `create` makes another kind of server, such as one with TLS.
 */
export async function serve(t, pages, create = createServer) {
  const server = create((request, response) => {
    const page = pages[new URL(request.url, 'http://localhost').pathname]
    if (typeof page === 'function') return page(request, response)
    response.writeHead(page === undefined ? 404 : 200, { 'content-type': 'text/html' }).end(page)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  return server.address().port
}
