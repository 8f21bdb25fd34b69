import { oldRouteCommands } from '../compat/old/route-commands'
import type { BuiltIn } from '../core/definition'
import { actionCommands } from './actions'
import { dragTo, hover } from './actions/native'
import { agentCommands } from './agents'
import { appEventCommands } from './app-events'
import { appStateCommands } from './app-state'
import { clockCommands } from './clock'
import { componentCommands } from './component'
import { connectorCommands } from './connectors'
import { cookieCommands } from './cookies'
import { fileCommands } from './files'
import { frameCommands } from './frames'
import { roleCommands } from './get-by-role'
import { interceptCommands } from './intercept'
import { socketCommands } from './intercept-socket'
import { locationCommands } from './location'
import { snapshotCommands } from './match-snapshot'
import { navigationCommands } from './navigation'
import { originCommands } from './origin'
import { propertyCommands } from './properties'
import { queryingCommands } from './querying'
import { requestCommands } from './request'
import { screenshotCommands } from './screenshot'
import { sessionCommands } from './session'
import { assertionCommands } from './should'
import { storageCommands } from './storage'
import { envCommands, systemCommands } from './system'
import { traversalCommands } from './traversal'
import { viewportCommands } from './viewport'

export const coreCommands = {
  ...actionCommands,
  ...agentCommands,
  ...assertionCommands,
  ...clockCommands,
  ...connectorCommands,
  ...cookieCommands,
  ...fileCommands,
  ...interceptCommands,
  ...locationCommands,
  ...navigationCommands,
  ...originCommands,
  ...propertyCommands,
  ...queryingCommands,
  ...requestCommands,
  ...screenshotCommands,
  ...sessionCommands,
  ...storageCommands,
  ...systemCommands,
  ...traversalCommands,
  ...viewportCommands,
} satisfies Record<string, BuiltIn>

/** Commands that not every Cypress has. Projects may have added their own under these names. */
export const replaceableCommands = {
  ...{ dragTo, hover },
  ...envCommands,
  ...frameCommands,
  ...socketCommands,
  ...oldRouteCommands,
  ...roleCommands,
  ...appEventCommands,
  ...appStateCommands,
  ...componentCommands,
  ...snapshotCommands,
} satisfies Record<string, BuiltIn>

type Implemented = keyof typeof coreCommands | keyof typeof replaceableCommands
type Empty<Names extends never> = Names

/** Fails to compile when the published `Chainable` and these tables name different commands. */
export type Drift = Empty<Exclude<keyof Cypress.Chainable, Implemented> | Exclude<Implemented, keyof Cypress.Chainable>>
