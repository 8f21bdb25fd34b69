import type { BuiltIn } from '../core/definition'
import { actionCommands } from './actions'
import { agentCommands } from './agents'
import { clockCommands } from './clock'
import { connectorCommands } from './connectors'
import { cookieCommands } from './cookies'
import { fileCommands } from './files'
import { interceptCommands } from './intercept'
import { locationCommands } from './location'
import { navigationCommands } from './navigation'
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
export const replaceableCommands = { ...envCommands } satisfies Record<string, BuiltIn>
