import type * as Published from '../../../types/mount/react'
import { mountReact } from './react-mounting'
import { concurrentRoot } from './react-root'

export { getContainerEl } from './mount-utils'

export const mount: typeof Published.mount = (jsx, options = {}) => mountReact(concurrentRoot, jsx, options)
