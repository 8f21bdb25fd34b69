import { UserError } from '../../shared/protocol/user-error'
import { exitWhenFlushed, exitWithError } from '../system/exit'
import { handOverToNode } from '../system/node-runtime'

// The command, when Bun has started it.
handOverToNode(process.argv.slice(1)).then(exitWhenFlushed, (error: unknown) =>
  exitWithError(error instanceof UserError ? error.message : error),
)
