import cypress, { defineConfig } from 'cypress'
import type { Interception } from 'cypress/types/net-stubbing'

export const status = (call: Interception) => call.response?.statusCode
cypress.run({ config: defineConfig({ video: true }) })
// @ts-expect-error the setting is a boolean
defineConfig({ video: 'yes' })
