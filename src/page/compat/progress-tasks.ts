/** Tasks with which a plugin tells its Node half how far a test has got. Their arguments hold the time. */
const PROGRESS_TASK = /^cypress-cucumber-preprocessor:/

/**
 * The name of the task, if this call to Node is one of those. A test that starts again at another origin must not
 * send them twice, though their arguments have changed.
 */
export function progressTaskOf(method: string, [call]: unknown[]): string | undefined {
  const name = method === 'task' ? (call as { name: string }).name : ''
  return PROGRESS_TASK.test(name) ? name : undefined
}
