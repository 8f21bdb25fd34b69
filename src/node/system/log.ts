import createDebug, { type Debugger } from 'debug'

/** The debug log. `DEBUG=leyland:*` prints all of it to stderr, and `DEBUG=leyland:link` one part. */
export const log = {
  link: createDebug('leyland:link'),
  protocol: createDebug('leyland:protocol'),
  network: createDebug('leyland:network'),
  process: createDebug('leyland:process'),
  ignored: createDebug('leyland:ignored'),
}

/** Handles an error that changes nothing by logging it: `tab.close().catch(ignore('closing the tab'))`. */
export function ignore(doing: string): (error: unknown) => undefined {
  return (error) => {
    if (log.ignored.enabled) log.ignored('while %s: %s', doing, describe(error))
  }
}

/** A refused connection to `localhost` is one error for each address, with no message of its own. */
function describe(error: unknown): unknown {
  if (error instanceof AggregateError) return error.errors.map(describe).join('; ')
  return error instanceof Error ? error.message : error
}

const LONGEST_MESSAGE = 1000

/** Logs one message of a conversation, shortened. `arrow` is `→` for one that Node sends and `←` for one that it gets. */
export function logMessage(part: Debugger, peer: string, arrow: '→' | '←', text: string): void {
  if (!part.enabled) return
  const rest = text.length > LONGEST_MESSAGE ? `… (${text.length} characters)` : ''
  part('%s %s %s%s', arrow, peer, text.slice(0, LONGEST_MESSAGE), rest)
}

/** Logs what became of a request. */
export function logRequest({ method, url }: { method: string; url: string }, decision: string): void {
  if (log.network.enabled) log.network('%s %s: %s', method, url.slice(0, LONGEST_MESSAGE), decision)
}
