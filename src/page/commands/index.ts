import { oldRouteCommands } from '../compat/old/route-commands'
import type { BuiltIn } from '../engine/definition'
import { actionCommands } from './actions'
import { dragTo, hover } from './actions/native'
import { agentCommands } from './agents'
import { appEventCommands } from '../features/stores/app-events'
import { appStateCommands } from '../features/stores/app-state'
import { clockCommands } from './clock'
import { componentCommands } from './component'
import { connectorCommands } from './connectors'
import { cookieCommands } from '../features/storage/cookies'
import { fileCommands } from './files'
import { frameCommands } from '../features/origins/frames'
import { roleCommands } from './get-by-role'
import { interceptCommands } from '../features/network/intercept'
import { socketCommands } from '../features/sockets/intercept-socket'
import { locationCommands } from './location'
import { snapshotCommands } from './match-snapshot'
import { navigationCommands } from '../features/navigation/navigation'
import { originCommands } from '../features/origins/origin'
import { propertyCommands } from './properties'
import { queryingCommands } from './querying'
import { requestCommands } from '../features/network/request'
import { screenshotCommands } from '../features/screenshots/screenshot'
import { sessionCommands } from '../features/sessions/session'
import { assertionCommands } from './should'
import { storageCommands } from '../features/storage/web-storage'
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
