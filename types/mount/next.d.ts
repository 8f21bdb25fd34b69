import type { ReactNode } from 'react'
import type { MountOptions as ReactOptions, MountReturn } from './react'

export { getContainerEl } from './mount-utils'
export type { MountReturn }

export interface MountOptions extends ReactOptions {
  /** Where the routers say that the page is, such as `/posts/7?tab=comments`. */
  url?: string
  /** The values of the route's dynamic segments. */
  params?: Record<string, string | string[]>
  /** Fields and methods that replace the routers' own. */
  router?: Record<string, unknown>
}

/** Mounts under stubbed routers, whose methods have aliases such as `@router:push`. */
export function mount(jsx: ReactNode, options?: MountOptions): Cypress.Chainable<MountReturn>
