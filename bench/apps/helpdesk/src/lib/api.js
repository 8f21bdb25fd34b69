async function request(path, options) {
  const response = await fetch(`/api/${path}`, options)
  if (!response.ok) throw new Error(`The server answered ${response.status}.`)
  return response.json()
}

export function fetchTickets() {
  return request('tickets')
}

export function saveTicket(ticket) {
  return request('tickets', { method: ticket.id ? 'PUT' : 'POST', body: JSON.stringify(ticket) })
}
