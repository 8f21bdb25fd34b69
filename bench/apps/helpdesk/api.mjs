import { text } from 'node:stream/consumers'

const TOPICS = ['Printer jams', 'Password reset', 'Slow network', 'Broken screen', 'Missing invoice']
const TICKETS = JSON.stringify(
  Array.from({ length: 600 }, (_, index) => ({
    id: index + 1,
    subject: `${TOPICS[index % 5]} in room ${index + 100}`,
    requester: `Requester ${index % 40}`,
    priority: ['low', 'normal', 'urgent'][index % 3],
    status: index % 4 === 3 ? 'resolved' : 'open',
    minutes: (index % 10) * 15,
  })),
)

function addRoutes({ middlewares }) {
  middlewares.use('/api/tickets', async (request, response) => {
    const sent = await text(request)
    response.setHeader('content-type', 'application/json')
    response.end(sent ? JSON.stringify({ id: 601, ...JSON.parse(sent) }) : TICKETS)
  })
}

/** The app's server, as a Vite plugin. It stores nothing, so every test starts from the same data. */
export const api = { name: 'api', configureServer: addRoutes, configurePreviewServer: addRoutes }
