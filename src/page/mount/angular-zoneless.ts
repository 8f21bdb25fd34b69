import type * as Published from '../../../types/mount/angular'
import { mountAngular } from './angular-test-bed'

export { createOutputSpy } from './angular-bindings'

export const mount: typeof Published.mount = (component, config = {}) => mountAngular(component, config, false)
