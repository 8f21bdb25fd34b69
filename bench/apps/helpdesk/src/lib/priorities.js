export const PRIORITIES = ['low', 'normal', 'urgent']

export function summarize(tickets, priority) {
  const own = tickets.filter((ticket) => ticket.priority === priority)
  const resolved = own.filter((ticket) => ticket.status === 'resolved')
  return {
    count: own.length,
    percentResolved: own.length > 0 ? Math.round((100 * resolved.length) / own.length) : 0,
    minutes: own.reduce((sum, ticket) => sum + ticket.minutes, 0),
  }
}
