import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { CreateRoot } from './react-mounting'

/** For React 18 and later. */
export const concurrentRoot: CreateRoot = (container, { ReactDom }) => {
  const root = (ReactDom?.createRoot ?? createRoot)(container)
  return { render: (tree) => flushSync(() => root.render(tree)), unmount: () => root.unmount() }
}
