const VARIABLE = 'NODE_TLS_REJECT_UNAUTHORIZED'

/** As in Cypress, tasks may call a test server that has signed its own certificate. Setting the variable decides instead. */
export function acceptAnyCertificate(): void {
  if (process.env[VARIABLE] !== undefined) return
  process.env[VARIABLE] = '0'
  // Node would warn the user of a variable that they never set.
  const emitWarning = process.emitWarning.bind(process) as (...args: unknown[]) => void
  process.emitWarning = (warning: string | Error, ...rest: unknown[]): void => {
    if (!String(warning).includes(VARIABLE)) emitWarning(warning, ...rest)
  }
}
