import { defineStore } from 'pinia'
import { fetchTickets, saveTicket } from '../lib/api.js'

function matches({ subject, requester }, query) {
  return `${subject} ${requester}`.toLowerCase().includes(query.toLowerCase())
}

export const useTickets = defineStore('tickets', {
  state: () => ({ all: [], query: '' }),
  getters: {
    found: ({ all, query }) => (query ? all.filter((ticket) => matches(ticket, query)) : all),
    openCount: ({ all }) => all.filter((ticket) => ticket.status === 'open').length,
  },
  actions: {
    async load() {
      this.all = await fetchTickets()
    },
    async create(draft) {
      const ticket = await saveTicket({ ...draft, status: 'open', minutes: 0 })
      this.all.unshift(ticket)
      return ticket
    },
    async update(ticket, changes) {
      Object.assign(ticket, await saveTicket({ ...ticket, ...changes }))
    },
  },
})
