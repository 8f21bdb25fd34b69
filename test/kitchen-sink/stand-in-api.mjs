import { json } from 'node:stream/consumers'

const range = (count) => Array.from({ length: count }, (_, index) => index + 1)

const COLLECTIONS = {
  users: range(10).map((id) => ({ id, name: `User ${id}` })),
  posts: range(100).map((id) => ({ id, userId: Math.ceil(id / 10), title: `Post ${id}` })),
  comments: range(500).map((id) => ({ id, postId: Math.ceil(id / 5), name: `Comment ${id}`, body: `Text ${id}` })),
}

async function readBody(request) {
  if (request.headers['content-type']?.includes('json')) return json(request)
  return Object.fromEntries(new URLSearchParams(Buffer.concat(await request.toArray()).toString()))
}

async function answer(request) {
  const url = new URL(request.url, 'http://localhost')
  const [name, id] = url.pathname.split('/').filter(Boolean)
  const items = COLLECTIONS[name]
  if (request.method === 'OPTIONS') return [204]
  if (!items) return [404, {}]
  if (request.method === 'POST') return [201, { ...(await readBody(request)), id: items.length + 1 }]
  if (id) return [200, items[id - 1]]
  const { _limit, ...filters } = Object.fromEntries(url.searchParams)
  const matches = (item) => Object.entries(filters).every(([key, value]) => String(item[key]) === value)
  return [200, items.filter(matches).slice(0, _limit)]
}

/** Stands in for the one remote API that the kitchen sink calls. */
export async function standInApi(request, response) {
  const [status, body] = await answer(request)
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'access-control-allow-origin': '*',
    'access-control-allow-methods': '*',
    'access-control-allow-headers': '*',
  })
  response.end(JSON.stringify(body))
}
