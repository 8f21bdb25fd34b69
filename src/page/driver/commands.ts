import { oldRouteCommands } from '../compat/old/route-commands'
import type { BuiltIn } from '../commands/built-in'
import { actionCommands } from '../commands/actions'
import { dragTo, hover } from '../commands/actions/native'
import { agentCommands } from '../commands/agents'
import { appEventCommands } from '../features/stores/app-events'
import { appStateCommands } from '../features/stores/app-state'
import { clockCommands } from '../commands/clock'
import { componentCommands } from '../features/stores/component'
import { connectorCommands } from '../commands/connectors'
import { cookieCommands } from '../features/storage/cookies'
import { fileCommands } from '../commands/files'
import { frameCommands } from '../features/origins/frames'
import { roleCommands } from '../commands/get-by-role'
import { interceptCommands } from '../features/network/intercept'
import { socketCommands } from '../features/sockets/intercept-socket'
import { locationCommands } from '../commands/location'
import { snapshotCommands } from '../commands/match-snapshot'
import { navigationCommands } from '../features/navigation/navigation'
import { originCommands } from '../features/origins/origin'
import { propertyCommands } from '../commands/properties'
import { getCommand, queryingCommands } from '../commands/querying'
import { requestCommands } from '../features/network/request'
import { screenshotCommands } from '../features/screenshots/screenshot'
import { sessionCommands } from '../features/sessions/session'
import { assertionCommands } from '../commands/should'
import { storageCommands } from '../features/storage/web-storage'
import { envCommands, systemCommands } from '../commands/system'
import { traversalCommands } from '../commands/traversal'
import { viewportCommands } from '../commands/viewport'
import type { Runtime } from '../app/runtime'
import { addBuiltIns } from '../commands/built-in'
import { unsupportedCommands } from '../commands/unsupported'
import type { MoveRunner } from '../features/navigation/navigation'
import type { WaitForRequest } from '../features/network/intercept'
import { aliasedRequests } from '../features/network/waiting'
import type { Stores } from '../features/stores/stores'

/** What differs between the runner page and the hidden frames of `cy.origin`. */
export interface Wiring {
  moveRunner: MoveRunner
  waitForRequest: WaitForRequest
}

const coreCommands = ({ moveRunner, waitForRequest }: Wiring) =>
  ({
    get: getCommand(aliasedRequests),
    ...actionCommands,
    ...agentCommands,
    ...assertionCommands,
    ...clockCommands,
    ...connectorCommands,
    ...cookieCommands,
    ...fileCommands,
    ...interceptCommands(waitForRequest),
    ...locationCommands,
    ...navigationCommands(moveRunner),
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
  }) satisfies Record<string, BuiltIn>

/** Commands that not every Cypress has. Projects may have added their own under these names. */
const replaceableCommands = (stores: Stores) =>
  ({
    dragTo,
    hover,
    ...envCommands,
    ...frameCommands,
    ...socketCommands,
    ...oldRouteCommands,
    ...roleCommands,
    ...appEventCommands,
    ...appStateCommands(stores),
    ...componentCommands,
    ...snapshotCommands,
  }) satisfies Record<string, BuiltIn>

export function addCommands(runtime: Runtime, wiring: Wiring, stores: Stores): void {
  addBuiltIns(runtime, coreCommands(wiring))
  addBuiltIns(runtime, { ...replaceableCommands(stores), ...unsupportedCommands }, { replaceable: true })
}

type Implemented = keyof ReturnType<typeof coreCommands> | keyof ReturnType<typeof replaceableCommands>
type Empty<Names extends never> = Names

/** Fails to compile when the published `Chainable` and these tables name different commands. */
export type Drift = Empty<Exclude<keyof Cypress.Chainable, Implemented> | Exclude<Implemented, keyof Cypress.Chainable>>
