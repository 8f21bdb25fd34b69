import { createElement, Fragment, isValidElement, StrictMode, type ReactNode } from 'react'
import type { MountOptions, MountReturn } from '../../../types/mount/react'
import { getContainerEl } from './mount-utils'
import { onUnmount, renderStep, tagOf } from './mounting'

type Wrap = (jsx: ReactNode) => ReactNode

interface Root {
  /** Effects have run when this returns, so their timers are there for `cy.tick()`. */
  render(tree: ReactNode): void
  unmount(): void
}

export type CreateRoot = (container: HTMLElement, options: MountOptions) => Root

interface Named {
  displayName?: string
  name?: string
  /** What `memo` and `forwardRef` were given. */
  type?: Named
  render?: Named
}

function nameOf(type: Named | string | undefined): string | undefined {
  if (typeof type !== 'object' && typeof type !== 'function') return typeof type === 'string' ? type : undefined
  return type.displayName ?? type.name ?? nameOf(type.type ?? type.render)
}

/** `prepare` runs in the queue, and gives what goes around the component on each render. */
export function mountReact(
  createRoot: CreateRoot,
  jsx: ReactNode,
  options: MountOptions,
  prepare?: () => Wrap,
): Cypress.Chainable<MountReturn> {
  let root: Root
  let wrap: Wrap | undefined

  function draw(component: ReactNode): MountReturn {
    const tree = createElement(options.strict ? StrictMode : Fragment, null, wrap ? wrap(component) : component)
    try {
      root.render(tree)
    } catch (error) {
      // Up to 18, React throws here what React 19 reports.
      reportError(error)
    }
    return { component, rerender: (next) => step('rerender', next, () => draw(next)) }
  }

  function step(
    name: 'mount' | 'rerender',
    node: ReactNode,
    render: () => MountReturn,
  ): Cypress.Chainable<MountReturn> {
    const message = tagOf(isValidElement(node) ? nameOf(node.type as Named) : undefined)
    return renderStep({ name, message, log: options.log }, render)
  }

  if (options.alias) cy.wrap(jsx, { log: false }).as(options.alias)
  return step('mount', jsx, () => {
    wrap = prepare?.()
    root = createRoot(getContainerEl(), options)
    onUnmount(() => root.unmount())
    return draw(jsx)
  })
}
