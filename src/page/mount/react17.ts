import type { ReactNode } from 'react'
import * as projectsReactDom from 'react-dom'
import type * as Published from '../../../types/mount/react'
import { mountReact, type CreateRoot } from './react-mounting'

export { getContainerEl } from './mount-utils'

/** React 19, whose types these are checked against, has neither. */
interface LegacyReactDom {
  render(tree: ReactNode, container: Element): void
  unmountComponentAtNode(container: Element): void
}

const legacyRoot: CreateRoot = (container, { ReactDom }) => {
  const reactDom = (ReactDom ?? projectsReactDom) as unknown as LegacyReactDom
  // Any render first runs the effects that are due, so a spare root gets them to run at once.
  const runEffects = (): void => reactDom.render(null, document.createElement('div'))
  return {
    render(tree) {
      reactDom.render(tree, container)
      runEffects()
    },
    unmount() {
      reactDom.unmountComponentAtNode(container)
      runEffects()
    },
  }
}

/** Stands in for `react.ts` in a project on React 16 or 17, which has no `react-dom/client`. */
export const mount: typeof Published.mount = (jsx, options = {}) => mountReact(legacyRoot, jsx, options)
