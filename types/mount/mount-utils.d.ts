export const ROOT_SELECTOR: '[data-cy-root]'

/** The element that components are mounted into. */
export function getContainerEl(): HTMLElement

/** Calls `cleanup` after each component test. */
export function setupHooks(cleanup?: () => void): void
