import type { RequestView, ResponseView } from './messages'

/** What `cy.wait('@alias')` yields: one request, as one of the routes that matched it saw it. */
export interface Interception {
  id: string
  routeId: string
  state: 'Received' | 'Intercepted' | 'ResponseReceived' | 'ResponseIntercepted' | 'Complete' | 'Errored'
  request: RequestView
  response?: ResponseView
  error?: Error
  requestWaited: boolean
  responseWaited: boolean
}

export const hasEnded = ({ state }: Pick<Interception, 'state'>): boolean => state === 'Complete' || state === 'Errored'
