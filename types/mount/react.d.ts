/// <reference path="../globals.d.ts" />
import type { ReactNode } from 'react'

export { getContainerEl } from './mount-utils'

export interface MountOptions {
  /** Renders inside `<StrictMode>`. */
  strict?: boolean
  log?: boolean
  /** An alias for the element that was mounted. */
  alias?: string
  /** Another copy of `react-dom/client`. */
  ReactDom?: { createRoot(container: Element): any }
}

export interface MountReturn {
  component: ReactNode
  /** Renders again in the same root, so that components keep their state. */
  rerender(jsx: ReactNode): Cypress.Chainable<MountReturn>
}

export function mount(jsx: ReactNode, options?: MountOptions): Cypress.Chainable<MountReturn>
