type Listener = (doing: string, message: string) => void

let listener: Listener | undefined

/** With the debug log on, the runner page passes ignored errors to Node. */
export function listenToIgnored(next: Listener): void {
  listener = next
}

/** Handles an error that changes nothing by logging it: `work().catch(ignore('parking the mouse'))`. */
export function ignore(doing: string): (error: unknown) => undefined {
  return (error) => void listener?.(doing, String((error as Error | undefined)?.message ?? error))
}
