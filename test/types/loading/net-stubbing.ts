import type { CyHttpMessages } from 'cypress/types/net-stubbing'

export const refuse = (request: CyHttpMessages.IncomingHttpRequest) => request.destroy()
