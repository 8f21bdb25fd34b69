import createDebug from 'debug'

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
  return (error) => void log.ignored('while %s: %s', doing, error instanceof Error ? error.message : error)
}
