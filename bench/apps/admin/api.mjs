import { text } from 'node:stream/consumers'

const ORDERS = JSON.stringify(
  Array.from({ length: 500 }, (_, id) => ({
    id,
    customer: `Customer ${id}`,
    note: 'Leave at the door',
    state: 'open',
    total: id % 17,
  })),
)

function addRoutes({ middlewares }) {
  middlewares.use('/api/orders', async (request, response) => {
    const sent = await text(request)
    response.setHeader('content-type', 'application/json')
    response.end(sent ? JSON.stringify({ ...JSON.parse(sent), id: -1 }) : ORDERS)
  })
}

/** The app's server, as a Vite plugin. It stores nothing, so every test starts from the same data. */
export const api = { name: 'api', configureServer: addRoutes, configurePreviewServer: addRoutes }
